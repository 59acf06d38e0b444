package arena;

/** How the session ended for this seat. The agreement may be null, and so are the utilities under uncertainty. */
public record Result(
        String ending, double[] agreement, int rounds, double time,
        Double utility, Double discounted, Double score, double bother) {}
