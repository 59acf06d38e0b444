package arena.genius;

import arena.CountingEstimator;
import arena.Json;
import arena.Profile;
import arena.Session;
import genius.core.Bid;
import genius.core.issue.IssueDiscrete;
import genius.core.parties.AbstractNegotiationParty;
import genius.core.uncertainty.BidRanking;
import genius.core.uncertainty.ExperimentalUserModel;
import genius.core.uncertainty.User;
import genius.core.uncertainty.UserModel;
import genius.core.utility.AbstractUtilitySpace;
import genius.core.utility.AdditiveUtilitySpace;
import genius.core.utility.UncertainAdditiveUtilitySpace;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;

/** Genius's user under an uncertain profile. It holds no utility function, and asks the arena. */
final class HostedUser extends User {
    private final Session session;
    private final HostedDomain domain;
    private final int firstRankingSize;
    private boolean sessionOver;

    HostedUser(Session session, HostedDomain domain) {
        super(null);
        this.session = session;
        this.domain = domain;
        firstRankingSize = session.profile.ranking().size();
    }

    /** The model that the party starts with. It holds the true function if the profile reveals an additive one. */
    UserModel firstModel(Source source, String fileName) {
        // Genius refuses extreme utilities outside 0 to 1.
        double low = Math.max(0, Math.min(session.profile.worstUtility(), 1));
        var ranking = new BidRanking(ranking(), low, Math.max(low, session.profile.bestUtility()));
        var truth = Json.fromTree(session.start.getAsJsonObject("profile").get("truth"), Profile.class);
        if (truth != null && UtilitySpaces.of(domain, truth, source, fileName) instanceof AdditiveUtilitySpace real) {
            return new ExperimentalUserModel(ranking, new RevealedSpace(real, firstRankingSize, getElicitationCost()));
        }
        return new UserModel(ranking);
    }

    /**
     * By Genius's default estimator, or by the client's like one where there are numeric issues, on which that fails.
     */
    AbstractUtilitySpace estimate(UserModel model, String fileName) {
        AbstractUtilitySpace space;
        if (domain.getIssues().stream().allMatch(IssueDiscrete.class::isInstance)) {
            var estimate = (AdditiveUtilitySpace) AbstractNegotiationParty.defaultUtilitySpaceEstimator(domain, model);
            space = UtilitySpaces.named(estimate, fileName);
        } else {
            var estimate = CountingEstimator.estimate(session.domain, session.profile);
            space = UtilitySpaces.of(domain, estimate, new Source(null, null), fileName);
        }
        space.setReservationValue(session.profile.reservation());
        space.setDiscount(session.profile.discount());
        return space;
    }

    /** The arena ranks nothing once the session is over. */
    void endSession() {
        sessionOver = true;
    }

    /** The caller's model may lack bids that were elicited since, so the bid's place is found by the arena's order. */
    @Override
    public synchronized UserModel elicitRank(Bid bid, UserModel model) {
        var known = model.getBidRanking();
        if (sessionOver || known.getBidOrder().contains(bid)) return model;
        int position = session.elicit(domain.toEntries(bid));
        var all = ranking();
        var better = new HashSet<>(all.subList(position + 1, all.size()));
        var order = new ArrayList<>(known.getBidOrder());
        int place = 0;
        while (place < order.size() && !better.contains(order.get(place))) place++;
        order.add(place, bid);
        return new UserModel(new BidRanking(order, known.getLowUtility(), known.getHighUtility()));
    }

    @Override
    public double getElicitationCost() {
        return session.profile.elicitationCost();
    }

    @Override
    public double getTotalBother() {
        return (session.profile.ranking().size() - firstRankingSize) * getElicitationCost();
    }

    private List<Bid> ranking() {
        return new ArrayList<>(session.profile.ranking().stream().map(domain::toBid).toList());
    }

    /** Genius's class copies the evaluators alone, which would lose an offset. */
    private static final class RevealedSpace extends UncertainAdditiveUtilitySpace {
        private static final long serialVersionUID = 1;
        private final AdditiveUtilitySpace real;

        RevealedSpace(AdditiveUtilitySpace real, int comparisons, double elicitationCost) {
            super(real, comparisons, 0, elicitationCost, true, true);
            this.real = real;
        }

        @Override
        public double getUtility(Bid bid) {
            return real.getUtility(bid);
        }
    }
}
