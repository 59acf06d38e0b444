package arena.genius;

import arena.Profile;
import genius.core.issue.Issue;
import genius.core.issue.IssueDiscrete;
import genius.core.issue.ValueDiscrete;
import genius.core.utility.Evaluator;
import genius.core.utility.EvaluatorDiscrete;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Turns the wire's evaluators into Genius's. The source's numbers are used where they give the wire's scores. */
final class Evaluators {
    static final double TOLERANCE = 1e-9;
    private static final int MAX_MULTIPLIER = 1000;

    /**
     * @param offset what must be added to each bid's utility
     * @param highest the most that this issue adds, without the offset
     */
    record Converted(Evaluator evaluator, double offset, double highest) {}

    private Evaluators() {}

    static Converted of(Issue issue, Profile.Evaluator wire, Source.Evaluator source) {
        if (issue instanceof IssueDiscrete discrete) return discrete(discrete, wire, source);
        var evaluator = NumericEvaluators.of(issue, wire, source);
        evaluator.setWeight(wire.weight());
        double highest =
                Arrays.stream(wire.points()).mapToDouble(point -> wire.weight() * point[1]).max().orElseThrow();
        return new Converted(evaluator, 0, highest);
    }

    static Evaluator zero(Issue issue) {
        var scores = issue instanceof IssueDiscrete discrete ? new double[discrete.getNumberOfValues()] : null;
        return of(issue, new Profile.Evaluator(0, scores, new double[][] {{0, 0}}), null).evaluator();
    }

    private static Converted discrete(IssueDiscrete issue, Profile.Evaluator wire, Source.Evaluator source) {
        var evaluator = fromSource(issue, wire, source);
        var range = Arrays.stream(wire.scores()).summaryStatistics();
        if (evaluator != null) {
            evaluator.setWeight(wire.weight());
            return new Converted(evaluator, 0, wire.weight() * range.getMax());
        }
        // Genius's scores are never negative and their highest is 1, so the weight and the offset make up the rest.
        double floor = Math.min(range.getMin(), 0);
        double span = range.getMax() > floor ? range.getMax() - floor : 1;
        double[] scores = Arrays.stream(wire.scores()).map(score -> (score - floor) / span).toArray();
        double[] evaluations = asWholeNumbers(scores);
        evaluator = new EvaluatorDiscrete();
        for (int i = 0; i < scores.length; i++) evaluator.setEvaluationDouble(issue.getValue(i), evaluations[i]);
        evaluator.setWeight(wire.weight() * span);
        return new Converted(evaluator, wire.weight() * floor, Math.max(evaluator.getWeight(), 0));
    }

    /** Null for negative evaluations too, which Genius's evaluator loses when it is copied. */
    private static EvaluatorDiscrete fromSource(IssueDiscrete issue, Profile.Evaluator wire, Source.Evaluator source) {
        if (source == null || source.items() == null) return null;
        var evaluator = new EvaluatorDiscrete();
        for (var item : source.items()) {
            if (item.evaluation() < 0) return null;
            evaluator.setEvaluationDouble(new ValueDiscrete(item.value()), item.evaluation());
        }
        double max = source.items().isEmpty() ? 0 : evaluator.getEvalMax();
        for (int i = 0; i < issue.getNumberOfValues(); i++) {
            Double evaluation = evaluator.getDoubleValue(issue.getValue(i));
            if (evaluation == null || Math.abs((max == 0 ? 0 : evaluation / max) - wire.scores()[i]) > TOLERANCE) {
                return null;
            }
        }
        return evaluator;
    }

    /** Genius's getValue rounds, so scores are scaled: by the least number that makes them whole, or else by 1000. */
    private static double[] asWholeNumbers(double[] scores) {
        return IntStream.rangeClosed(1, MAX_MULTIPLIER)
                .filter(times -> Arrays.stream(scores)
                        .allMatch(score -> Math.abs(score * times - Math.rint(score * times)) < TOLERANCE))
                .mapToObj(times -> Arrays.stream(scores).map(score -> Math.rint(score * times)).toArray())
                .findFirst()
                .orElseGet(() -> Arrays.stream(scores).map(score -> score * MAX_MULTIPLIER).toArray());
    }
}
