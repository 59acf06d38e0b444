package arena;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/** Reads an array of texts, and prints each one parsed and written again, or null, followed by a converted object. */
public class JsonEcho {
    enum Mood { CALM }

    static class Base {
        static int ignored = 1;
        private final int inherited = 2;
    }

    static class Notes extends Base {
        transient int passing = 3;
        String absent;
        Mood mood = Mood.CALM;
        Map<Integer, List<double[]>> bids = Map.of(4, List.of(new double[] {0.5, 1}));
    }

    public static void main(String[] args) throws IOException {
        var answers = new JsonArray();
        for (var text : Json.parse(new String(System.in.readAllBytes(), StandardCharsets.UTF_8)).getAsJsonArray()) {
            try {
                answers.add(Json.parse(text.getAsString()).toString());
            } catch (IllegalArgumentException refused) {
                answers.add(JsonNull.INSTANCE);
            }
        }
        answers.add(new Notes());
        System.out.write(answers.toString().getBytes(StandardCharsets.UTF_8));
        System.out.flush();
    }
}
