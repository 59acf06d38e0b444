package arena;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Prints, for each shared fixture, what the Java starter makes of it. */
public class Fixtures {
    public static void main(String[] args) throws IOException {
        var messages = cases(args[0], "messages.jsonl").map(Fixtures::passedOn).toList();
        var utilities = cases(args[0], "utilities.jsonl").map(Fixtures::utilities).toList();
        var text = "{\"messages\":" + messages + ",\"utilities\":" + utilities + "}";
        System.out.write(text.getBytes(StandardCharsets.UTF_8));
        System.out.flush();
    }

    private static Stream<JsonObject> cases(String folder, String name) throws IOException {
        return Files.readAllLines(Path.of(folder, name)).stream().map(Json::parse).map(JsonObject.class::cast);
    }

    private static String passedOn(JsonObject fixture) {
        JsonElement message = fixture.get("message");
        try {
            if (fixture.get("from").getAsString().equals("agent")) return Wire.encode(message);
            return Wire.decode(message.toString()).toString();
        } catch (IllegalArgumentException refused) {
            return null;
        }
    }

    private static List<Double> utilities(JsonObject fixture) {
        var sent = Json.fromTree(fixture.get("profile"), Profile.class);
        if (fixture.has("estimator") && !fixture.get("estimator").getAsString().equals("counting")) return null;
        var domain = Json.fromTree(fixture.get("domain"), Domain.class);
        var profile = fixture.has("estimator") ? CountingEstimator.estimate(domain, sent) : sent;
        return fixture.getAsJsonArray("bids").asList().stream()
                .map(each -> profile.utility(Json.fromTree(each.getAsJsonObject().get("bid"), double[].class)))
                .toList();
    }
}
