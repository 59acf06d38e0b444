package arena;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

public record Domain(String name, List<Issue> issues) {
    /** A "discrete" issue has values; an "integer" or a "real" one has a min and a max, both included. */
    public record Issue(String name, String kind, List<JsonPrimitive> values, double min, double max) {
        private static final int REAL_GRID_POINTS = 21;

        /** How many values it has. A real issue counts as an even grid, as in the arena's analysis. */
        public long count() {
            if (kind.equals("discrete")) return values.size();
            return kind.equals("real") && min < max ? REAL_GRID_POINTS : (long) (max - min) + 1;
        }

        /** What a bid holds for the value at a position from 0 to count() - 1. */
        public double entryAt(long position) {
            if (!kind.equals("real")) return min + position;
            return position == REAL_GRID_POINTS - 1 ? max : min + position * (max - min) / (REAL_GRID_POINTS - 1);
        }

        public double randomEntry(Random random) {
            return entryAt(random.nextLong(count()));
        }
    }

    /** How many bids there are, rounded where that is huge. */
    public double size() {
        return issues.stream().mapToDouble(Issue::count).reduce(1, (a, b) -> a * b);
    }

    public double[] randomBid(Random random) {
        return issues.stream().mapToDouble(issue -> issue.randomEntry(random)).toArray();
    }

    /** The bid as people write it: issue name to value. */
    public Map<String, String> nameBid(double[] bid) {
        var named = new LinkedHashMap<String, String>();
        for (int i = 0; i < bid.length; i++) {
            var issue = issues.get(i);
            named.put(issue.name, switch (issue.kind) {
                case "discrete" -> issue.values.get((int) bid[i]).getAsString();
                case "integer" -> Long.toString((long) bid[i]);
                default -> Double.toString(bid[i]);
            });
        }
        return named;
    }
}
