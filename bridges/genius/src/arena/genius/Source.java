package arena.genius;

import arena.Json;
import arena.Session;
import java.util.List;
import java.util.stream.IntStream;

/** The start message's source: what the Genius files say beyond the utility function. One entry for each issue. */
record Source(List<Integer> issueNumbers, List<Evaluator> evaluators) {
    record Item(String value, double evaluation) {}

    /** A discrete issue has items. A numeric one has a kind, "linear", "constant" or "triangular", and the rest. */
    record Evaluator(List<Item> items, String kind, double min, double max, double[] parameters) {}

    /** For a scenario from another format, issues count from 1 and no evaluator is known. */
    static Source of(Session session) {
        var sent = Json.fromTree(session.start.get("source"), Source.class);
        if (sent != null) return sent;
        return new Source(IntStream.rangeClosed(1, session.domain.issues().size()).boxed().toList(), null);
    }

    /** Null when it is not known. */
    Evaluator evaluator(int position) {
        return evaluators == null ? null : evaluators.get(position);
    }
}
