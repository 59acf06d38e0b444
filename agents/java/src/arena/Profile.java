package arena;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A profile as the wire protocol defines it. The fields that its kind lacks are null.
 *
 * @param kind "additive", "nonlinear" or "constraint"; or "uncertain", which has a ranking and no utility function
 * @param ranking bids from the true worst to the true best
 */
public record Profile(
        String kind, double reservation, double discount,
        List<Evaluator> evaluators, Double offset, Double cap,
        Term formula, Double divisor,
        List<Constraint> constraints,
        List<double[]> ranking, Double worstUtility, Double bestUtility, Double elicitationCost)
        implements Serializable {

    /** A discrete issue has a score for each value. Any other has [number, score] points, joined by straight lines. */
    public record Evaluator(double weight, double[] scores, double[][] points) implements Serializable {
        public double score(double entry) {
            if (scores != null) return scores[(int) entry];
            for (int i = 0; i < points.length; i++) {
                double[] next = points[i];
                if (next[0] < entry) continue;
                if (i == 0 || next[0] == entry) return next[1];
                double[] previous = points[i - 1];
                return previous[1] + (next[1] - previous[1]) * (entry - previous[0]) / (next[0] - previous[0]);
            }
            return points[points.length - 1][1];
        }
    }

    public record Bound(int issue, double min, double max) implements Serializable {}

    /** A box that pays "inside" or "outside" its bounds, or the weighted "sum", "min" or "max" of other terms. */
    public record Term(String kind, double utility, List<Bound> bounds, double weight, List<Term> terms)
            implements Serializable {
        double payment(double[] bid) {
            if (bounds != null) {
                boolean inside = true;
                for (var bound : bounds) inside &= bid[bound.issue] >= bound.min && bid[bound.issue] <= bound.max;
                return inside == kind.equals("inside") ? utility : 0;
            }
            if (kind.equals("sum")) {
                double sum = 0;
                for (var term : terms) sum += term.payment(bid);
                return weight * sum;
            }
            var paid = terms.stream().mapToDouble(term -> term.payment(bid));
            return weight * (kind.equals("min") ? paid.min() : paid.max()).orElse(0);
        }
    }

    public record Summand(int issue, double[] numbers) implements Serializable {}

    /** That an issue's entry is "oneOf" some, or that a "sum" over issues lies within bounds. */
    public record Condition(String kind, int issue, double[] entries, List<Summand> terms, Double min, Double max)
            implements Serializable {
        boolean holds(double[] bid) {
            if (kind.equals("oneOf")) return Arrays.stream(entries).anyMatch(entry -> entry == bid[issue]);
            double sum = 0;
            for (var term : terms) sum += term.numbers == null ? bid[term.issue] : term.numbers[(int) bid[term.issue]];
            return (min == null || sum >= min) && (max == null || sum <= max);
        }
    }

    /** When all its conditions hold, its issue is worth nothing; without an issue, the whole bid is. */
    public record Constraint(Integer issue, List<Condition> conditions) implements Serializable {}

    /** The undiscounted utility of a valid bid. */
    public double utility(double[] bid) {
        double total = switch (kind) {
            case "additive" -> weightedSum(offset, bid, new boolean[bid.length]);
            case "nonlinear" -> formula.payment(bid) / divisor;
            case "constraint" -> constrained(bid);
            default -> throw new IllegalStateException("a profile of the kind " + kind + " has no utility function");
        };
        return cap == null ? total : Math.min(total, cap);
    }

    private double constrained(double[] bid) {
        var zeroed = new boolean[bid.length];
        for (var constraint : constraints) {
            if (!constraint.conditions.stream().allMatch(condition -> condition.holds(bid))) continue;
            if (constraint.issue == null) return 0;
            zeroed[constraint.issue] = true;
        }
        return weightedSum(0, bid, zeroed);
    }

    private double weightedSum(double start, double[] bid, boolean[] zeroed) {
        double total = start;
        for (int i = 0; i < evaluators.size(); i++) {
            if (!zeroed[i]) total += evaluators.get(i).weight * evaluators.get(i).score(bid[i]);
        }
        return total;
    }
}
