package arena.genius;

import arena.Profile;
import genius.core.Bid;
import genius.core.issue.Issue;
import genius.core.utility.AbstractUtilitySpace;
import genius.core.utility.AdditiveUtilitySpace;
import genius.core.utility.ConstraintUtilitySpace;
import genius.core.utility.NonlinearUtilitySpace;
import genius.core.utility.UtilitySpace;

/** Builds the class of utility space that Genius would for a profile, since agents cast to it. */
final class UtilitySpaces {
    private UtilitySpaces() {}

    static AbstractUtilitySpace of(HostedDomain domain, Profile profile, Source source, String fileName) {
        var space = switch (profile.kind()) {
            case "additive" -> additive(domain, profile, source, fileName);
            case "nonlinear" -> new Nonlinear(domain, profile, fileName);
            case "constraint" -> new Constrained(domain, profile, fileName);
            default -> throw new IllegalArgumentException("Genius has no profile of the kind " + profile.kind());
        };
        space.setReservationValue(profile.reservation());
        space.setDiscount(profile.discount());
        return space;
    }

    /**
     * For a mediator, which has no preferences but finds the domain through its utility space. Every bid is worth 0.
     */
    static AbstractUtilitySpace indifferent(HostedDomain domain, String fileName) {
        var space = new Additive(domain, fileName);
        for (Issue issue : domain.getIssues()) {
            space.addEvaluator(issue, Evaluators.zero(issue)).setWeight(1.0 / domain.getIssues().size());
        }
        return new AdditiveUtilitySpace(space);
    }

    /** A copy that has this file name. */
    static AdditiveUtilitySpace named(AdditiveUtilitySpace space, String fileName) {
        return new AdditiveUtilitySpace(new Additive(space, fileName, 0, null));
    }

    private static AdditiveUtilitySpace additive(HostedDomain domain, Profile profile, Source source, String fileName) {
        // Evaluators are added to an empty space, because the constructors that take them renormalise the weights.
        var space = new Additive(domain, fileName);
        space.offset = profile.offset();
        space.cap = profile.cap();
        double highest = 0;
        var issues = domain.getIssues();
        for (int i = 0; i < issues.size(); i++) {
            var converted = Evaluators.of(issues.get(i), profile.evaluators().get(i), source.evaluator(i));
            space.addEvaluator(issues.get(i), converted.evaluator());
            space.offset += converted.offset();
            highest += converted.highest();
        }
        boolean sameCap = space.cap == null ? highest <= 1 + Evaluators.TOLERANCE : space.cap == 1;
        return space.offset == 0 && sameCap ? new AdditiveUtilitySpace(space) : space;
    }

    private static <T extends AbstractUtilitySpace> T withStakesOf(AbstractUtilitySpace original, T copy) {
        copy.setReservationValue(original.getReservationValueUndiscounted());
        copy.setDiscount(original.getDiscountFactor());
        return copy;
    }

    /** Adds what Genius's own class lacks: an offset, and a cap other than 1. */
    private static final class Additive extends AdditiveUtilitySpace {
        private static final long serialVersionUID = 1;
        private double offset;
        private Double cap;

        Additive(HostedDomain domain, String fileName) {
            super(domain);
            this.fileName = fileName;
        }

        Additive(AdditiveUtilitySpace original, String fileName, double offset, Double cap) {
            super(original);
            this.fileName = fileName;
            this.offset = offset;
            this.cap = cap;
        }

        @Override
        public double getUtility(Bid bid) {
            double total = offset;
            for (Issue issue : getDomain().getIssues()) {
                var evaluator = getEvaluator(issue);
                total += evaluator.getWeight() * evaluator.getEvaluation(this, bid, issue.getNumber());
            }
            return cap == null ? total : Math.min(total, cap);
        }

        @Override
        public UtilitySpace copy() {
            return new Additive(this, fileName, offset, cap);
        }
    }

    private static final class Nonlinear extends NonlinearUtilitySpace {
        private static final long serialVersionUID = 1;
        private final Profile profile;

        Nonlinear(HostedDomain domain, Profile profile, String fileName) {
            super(domain);
            this.profile = profile;
            this.fileName = fileName;
        }

        @Override
        public double getUtility(Bid bid) {
            return profile.utility(((HostedDomain) getDomain()).toEntries(bid));
        }

        @Override
        public UtilitySpace copy() {
            return withStakesOf(this, new Nonlinear((HostedDomain) getDomain(), profile, fileName));
        }
    }

    private static final class Constrained extends ConstraintUtilitySpace {
        private static final long serialVersionUID = 1;
        private final Profile profile;

        Constrained(HostedDomain domain, Profile profile, String fileName) {
            super(domain);
            this.profile = profile;
            this.fileName = fileName;
        }

        @Override
        public double getUtility(Bid bid) {
            return profile.utility(((HostedDomain) getDomain()).toEntries(bid));
        }

        @Override
        public UtilitySpace copy() {
            return withStakesOf(this, new Constrained((HostedDomain) getDomain(), profile, fileName));
        }
    }
}
