package arena;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What a party knows in one session. */
public final class Session {
    /** The whole start message, for whatever the fields here leave out, such as the deadline. */
    public final JsonObject start;
    public final int seat;
    public final String protocol;
    public final Domain domain;
    /** As it was sent. An uncertain profile's ranking grows with each elicitation. Null for a mediator. */
    public final Profile profile;
    public final double reservation;
    /** Seeded by the arena. An agent that draws only from this plays the same way whenever the run is repeated. */
    public final Random random;
    /** Every action that this seat took or heard, in order. */
    public final List<Event> history = new ArrayList<>();
    /** What this party is told of the agent in each seat: its name, an alias, or a word that stands for any. */
    public final List<String> names;
    /** The seats of the other parties. */
    public final List<Integer> opponents;
    /** What the score is: "utility", "advantage" or "concealment". */
    public final String scoring;
    /** The opponents' utility functions by seat, where the run reveals them. Otherwise empty. */
    public final Map<Integer, Profile> revealed = new TreeMap<>();
    /** The most characters in an action's text. It is 0 when the run has no chat. */
    public final int chatLength;
    /** Under persistent files, this agent's private folder. Otherwise null. */
    public final Path storage;

    private record Seat(String agent, String role) {}

    private record Opponent(int seat, Profile profile) {}

    Object toSave;
    private final Function<double[], JsonObject> requestRank;
    private Profile utilityFunction;
    private Outcomes outcomes;

    Session(JsonObject start, Function<double[], JsonObject> requestRank) {
        this.start = start;
        this.requestRank = requestRank;
        seat = start.get("seat").getAsInt();
        protocol = start.get("protocol").getAsString();
        domain = Json.fromTree(start.get("domain"), Domain.class);
        profile = Json.fromTree(start.get("profile"), Profile.class);
        reservation = profile == null ? 0 : profile.reservation();
        random = new Random(start.get("seed").getAsLong());
        var seats = Json.fromTree(start.get("seats"), Seat[].class);
        names = Arrays.stream(seats).map(Seat::agent).toList();
        opponents = IntStream.range(0, seats.length)
                .filter(other -> other != seat && seats[other].role().equals("party"))
                .boxed()
                .toList();
        scoring = start.get("scoring") instanceof JsonPrimitive rule ? rule.getAsString() : "utility";
        if (start.get("opponents") instanceof JsonArray functions) {
            for (var each : Json.fromTree(functions, Opponent[].class)) revealed.put(each.seat(), each.profile());
        }
        chatLength = start.get("chat") instanceof JsonObject chat ? chat.get("maxLength").getAsInt() : 0;
        String folder = System.getenv().getOrDefault("ARENA_STORAGE", "");
        storage = folder.isEmpty() ? null : Path.of(folder);
    }

    public boolean uncertain() {
        return profile != null && profile.kind().equals("uncertain");
    }

    /** Undiscounted. Under uncertainty, an estimate from the ranking. */
    public double utility(double[] bid) {
        if (bid == null) {
            throw new IllegalArgumentException("utility takes a bid; a turn has no offer when this party opens");
        }
        if (utilityFunction == null) {
            utilityFunction = uncertain() ? CountingEstimator.estimate(domain, profile) : profile;
        }
        return utilityFunction.utility(bid);
    }

    /** What an agreement on the bid is worth at a normalised time. For null, what no agreement is worth. */
    public double discounted(double[] bid, double time) {
        return (bid == null ? reservation : utility(bid)) * Math.pow(profile.discount(), time);
    }

    /** Searches the bids by utility. It is built when first asked for, and again after an elicitation. */
    public Outcomes outcomes() {
        if (outcomes == null) outcomes = new Outcomes(domain, this::utility);
        return outcomes;
    }

    /** A number given as in {@code mine:patience=3}. */
    public double parameter(String name, double otherwise) {
        var value = start.getAsJsonObject("params").get(name);
        return value == null ? otherwise : value.getAsDouble();
    }

    /** Has the bid ranked, and returns its position in the ranking. Call it in the constructor or during a turn. */
    public int elicit(double[] bid) {
        if (!uncertain()) throw new IllegalStateException("elicit needs an uncertain profile");
        var ranking = profile.ranking();
        for (int position = 0; position < ranking.size(); position++) {
            if (Arrays.equals(ranking.get(position), bid)) return position;
        }
        int position = requestRank.apply(bid).get("position").getAsInt();
        ranking.add(position, bid.clone());
        utilityFunction = null;
        outcomes = null;
        return position;
    }

    /** Under custom persistence, what was last saved with this profile. Otherwise, and at first, JSON's null. */
    public JsonElement saved() {
        return start.get("memory") instanceof JsonObject memory && memory.has("data")
                ? memory.get("data")
                : JsonNull.INSTANCE;
    }

    /** Under custom persistence, keeps the data as {@link Json#toTree} converts it when the session ends. */
    public void save(Object data) {
        toSave = data;
    }
}
