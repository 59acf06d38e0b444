package arena;

import java.util.Arrays;

/** A negotiating party. Only act is required. The methods are called on one thread, one after the other. */
public abstract class Agent {
    private static final double EPSILON = 1e-12;

    protected final Session session;

    protected Agent(Session session) {
        this.session = session;
    }

    /** Answers a turn with Action.propose(bid), Action.accept() or Action.walkAway(). */
    public abstract Action act(Turn turn);

    /** Whether to vote for the turn's offer. By default, whether act accepts it or proposes nothing better. */
    public boolean vote(Turn turn) {
        double utility = session.utility(turn.offer());
        double[] offer = null;
        double[] own = null;
        double[] standing = null;
        for (var event : session.history) {
            if (event.action().bid() != null) offer = event.action().bid();
            if (event.action().bid() != null && event.seat() == session.seat) own = offer;
            if (Boolean.TRUE.equals(event.action().accepted())) standing = offer;
        }
        if (Arrays.equals(own, turn.offer())) return true;
        // This party already voted for the standing agreement, so it votes only for bids at least as good.
        if (standing != null) return utility >= session.utility(standing) - EPSILON;
        var action = act(turn);
        if (action.bid() == null) return action.type().equals("accept");
        return utility >= Math.max(session.utility(action.bid()), session.reservation) - EPSILON;
    }

    /** Whether the mediator's bid is "better" than its previous one, the "same" or "worse". */
    public String feedback(Turn turn) {
        double utility = session.utility(turn.offer());
        // A bid that draws no "worse" becomes the standing agreement.
        if (utility < session.reservation - EPSILON) return "worse";
        var bids = session.history.stream().map(event -> event.action().bid()).filter(bid -> bid != null).toList();
        double gain = bids.size() < 2 ? 0 : utility - session.utility(bids.get(bids.size() - 2));
        return Math.abs(gain) <= EPSILON ? "same" : gain > 0 ? "better" : "worse";
    }

    /** Called for each action of another that this seat may hear, in order, once it is in the history. */
    public void hear(Event event) {}

    /** The session is over. The arena waits one second. */
    public void finish(Result result) {}

    /**
     * Its estimate of the bid's utility to the opponent in that seat, or NaN for none. An agent started with
     * Client.runWithModel is asked after finish.
     */
    public double opponentUtility(int seat, double[] bid) {
        return Double.NaN;
    }

    final Action answer(Turn turn) {
        var allowed = turn.allowed();
        if (allowed.contains("feedback")) return new Action("feedback", null, feedback(turn), null);
        if (!allowed.contains("offer")) return Action.ofType(vote(turn) ? "accept" : "reject");
        var action = act(turn);
        if (action == null) {
            throw new IllegalStateException("act returned null in round " + turn.round()
                    + "; return Action.propose(bid), Action.accept() or Action.walkAway()");
        }
        // If the protocol does not allow walking away, offer this party's best bid instead.
        boolean cannotEnd = action.type().equals("end") && !allowed.contains("end");
        return cannotEnd ? Action.propose(session.outcomes().best()).withText(action.text()) : action;
    }
}
