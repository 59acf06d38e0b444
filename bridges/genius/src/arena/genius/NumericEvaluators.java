package arena.genius;

import arena.Profile;
import genius.core.issue.Issue;
import genius.core.issue.IssueInteger;
import genius.core.issue.IssueReal;
import genius.core.utility.EVALFUNCTYPE;
import genius.core.utility.Evaluator;
import genius.core.utility.EvaluatorInteger;
import genius.core.utility.EvaluatorReal;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;

/** Finds Genius's own evaluator for the wire's points. Where it has none of that shape, a subclass follows them. */
final class NumericEvaluators {
    private NumericEvaluators() {}

    static Evaluator of(Issue issue, Profile.Evaluator wire, Source.Evaluator source) {
        if (issue instanceof IssueInteger whole) {
            var candidates = candidates(
                    wire, source, whole.getLowerBound(), whole.getUpperBound(), whole.getLowerBound());
            for (var candidate : candidates) {
                if (!candidate.kind().equals("linear")) continue;
                var evaluator = configure(new EvaluatorInteger(), candidate);
                DoubleUnaryOperator error = x -> evaluator.getEvaluation((int) x) - wire.score((int) x);
                if (fits(error, wire, whole.getLowerBound(), whole.getUpperBound())) return evaluator;
            }
            return configure(new IntegerCurve(wire), candidates.get(candidates.size() - 1));
        }
        var real = (IssueReal) issue;
        var candidates = candidates(wire, source, real.getLowerBound(), real.getUpperBound(), 0);
        for (var candidate : candidates) {
            var evaluator = configure(new EvaluatorReal(), candidate);
            DoubleUnaryOperator error = x -> evaluator.getEvaluation(x) - wire.score(x);
            if (fits(error, wire, real.getLowerBound(), real.getUpperBound())) return evaluator;
        }
        return configure(new RealCurve(wire), candidates.get(candidates.size() - 1));
    }

    /**
     * The source's function, each segment's line, each peak's triangle, and last the line between the issue's ends.
     *
     * @param origin where a line's first parameter is its score
     */
    private static List<Source.Evaluator> candidates(
            Profile.Evaluator wire, Source.Evaluator source, double min, double max, double origin) {
        var candidates = new ArrayList<Source.Evaluator>();
        if (source != null && source.kind() != null) candidates.add(source);
        double[][] points = wire.points();
        for (int i = 1; i < points.length; i++) {
            candidates.add(line(points[i - 1], points[i], min, max, origin));
            if (i + 1 == points.length) continue;
            double[] corners = {points[i - 1][0], points[i + 1][0], points[i][0]};
            candidates.add(new Source.Evaluator(null, "triangular", min, max, corners));
        }
        candidates.add(
                line(new double[] {min, wire.score(min)}, new double[] {max, wire.score(max)}, min, max, origin));
        return candidates;
    }

    private static Source.Evaluator line(double[] from, double[] to, double min, double max, double origin) {
        double slope = to[0] == from[0] ? 0 : (to[1] - from[1]) / (to[0] - from[0]);
        return new Source.Evaluator(
                null, "linear", min, max, new double[] {from[1] + slope * (origin - from[0]), slope});
    }

    /** Both functions are straight between corners, so it looks at each corner, beside it, and between them. */
    private static boolean fits(DoubleUnaryOperator error, Profile.Evaluator wire, double min, double max) {
        var corners = new TreeSet<>(List.of(min, max));
        for (double[] point : wire.points()) {
            for (double x : new double[] {point[0], Math.ceil(point[0])}) corners.add(Math.max(min, Math.min(x, max)));
        }
        double previous = min;
        for (double corner : corners) {
            for (double x : new double[] {corner, (previous + corner) / 2}) {
                if (!(Math.abs(error.applyAsDouble(x)) <= Evaluators.TOLERANCE)) return false;
            }
            previous = corner;
        }
        return true;
    }

    private static EvaluatorInteger configure(EvaluatorInteger evaluator, Source.Evaluator line) {
        evaluator.setLowerBound((int) line.min());
        evaluator.setUpperBound((int) line.max());
        evaluator.setOffset(line.parameters()[0]);
        evaluator.setSlope(line.parameters()[1]);
        return evaluator;
    }

    private static EvaluatorReal configure(EvaluatorReal evaluator, Source.Evaluator function) {
        evaluator.setLowerBound(function.min());
        evaluator.setUpperBound(function.max());
        evaluator.setType(EVALFUNCTYPE.convertToType(function.kind()));
        for (int i = 0; i < function.parameters().length; i++) evaluator.addParam(i, function.parameters()[i]);
        return evaluator;
    }

    private static final class IntegerCurve extends EvaluatorInteger {
        private static final long serialVersionUID = 1;
        private final Profile.Evaluator curve;

        IntegerCurve(Profile.Evaluator curve) {
            this.curve = curve;
        }

        @Override
        public Double getEvaluation(int value) {
            return curve.score(value);
        }

        @Override
        public EvaluatorInteger clone() {
            double[] parameters = {getOffset(), getSlope()};
            var copy = configure(new IntegerCurve(curve),
                    new Source.Evaluator(null, "linear", getLowerBound(), getUpperBound(), parameters));
            copy.setWeight(getWeight());
            return copy;
        }
    }

    private static final class RealCurve extends EvaluatorReal {
        private static final long serialVersionUID = 1;
        private final Profile.Evaluator curve;

        RealCurve(Profile.Evaluator curve) {
            this.curve = curve;
        }

        @Override
        public Double getEvaluation(double value) {
            return curve.score(value);
        }

        @Override
        public EvaluatorReal clone() {
            double[] parameters = {getConstantParam(), getLinearParam()};
            var copy = configure(new RealCurve(curve),
                    new Source.Evaluator(null, "linear", getLowerBound(), getUpperBound(), parameters));
            copy.setWeight(getWeight());
            return copy;
        }
    }
}
