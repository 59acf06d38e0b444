package arena;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Genius's estimate of an uncertain profile: each bid adds its rank to its values. */
public final class CountingEstimator {
    private CountingEstimator() {}

    public static Profile estimate(Domain domain, Profile uncertain) {
        var issues = domain.issues();
        var knots = new double[issues.size()][];
        var totals = new double[issues.size()][];
        for (int i = 0; i < issues.size(); i++) {
            knots[i] = knotsOf(issues.get(i), uncertain.ranking(), i);
            totals[i] = totalsOf(knots[i], uncertain.ranking(), i);
        }
        double whole = Arrays.stream(totals).mapToDouble(row -> Arrays.stream(row).max().orElseThrow()).sum();
        var evaluators = new ArrayList<Profile.Evaluator>();
        for (int i = 0; i < issues.size(); i++) {
            var summary = Arrays.stream(totals[i]).summaryStatistics();
            double low = summary.getMin();
            double high = summary.getMax();
            var scores = Arrays.stream(totals[i]).map(total -> high > low ? (total - low) / (high - low) : 1).toArray();
            var points = new double[scores.length][];
            for (int knot = 0; knot < scores.length; knot++) points[knot] = new double[] {knots[i][knot], scores[knot]};
            boolean discrete = issues.get(i).kind().equals("discrete");
            double weight = whole > 0 ? high / whole : 1.0 / issues.size();
            evaluators.add(new Profile.Evaluator(weight, discrete ? scores : null, discrete ? null : points));
        }
        return new Profile("additive", uncertain.reservation(), uncertain.discount(), evaluators, 0.0,
                null, null, null, null, null, null, null, null);
    }

    /** The entries that get a score: every discrete value, or a numeric issue's ends, worst and best. */
    private static double[] knotsOf(Domain.Issue issue, List<double[]> ranking, int i) {
        if (issue.values() != null) return IntStream.range(0, issue.values().size()).asDoubleStream().toArray();
        double worst = ranking.get(0)[i];
        double best = ranking.get(ranking.size() - 1)[i];
        return DoubleStream.of(issue.min(), issue.max(), worst, best).distinct().sorted().toArray();
    }

    private static double[] totalsOf(double[] knots, List<double[]> ranking, int i) {
        var totals = new double[knots.length];
        for (int rank = 0; rank < ranking.size(); rank++) {
            double entry = ranking.get(rank)[i];
            int at = Arrays.binarySearch(knots, entry);
            if (at >= 0) {
                totals[at] += rank;
                continue;
            }
            int above = -at - 1;
            double share = (entry - knots[above - 1]) / (knots[above] - knots[above - 1]);
            totals[above - 1] += rank * (1 - share);
            totals[above] += rank * share;
        }
        return totals;
    }
}
