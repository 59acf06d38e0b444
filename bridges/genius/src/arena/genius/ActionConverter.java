package arena.genius;

import arena.Event;
import arena.Session;
import arena.Turn;
import genius.core.AgentID;
import genius.core.Bid;
import genius.core.Feedback;
import genius.core.Vote;
import genius.core.actions.Accept;
import genius.core.actions.Action;
import genius.core.actions.EndNegotiation;
import genius.core.actions.GiveFeedback;
import genius.core.actions.InformVotingResult;
import genius.core.actions.Offer;
import genius.core.actions.OfferForFeedback;
import genius.core.actions.OfferForVoting;
import genius.core.actions.Reject;
import genius.core.actions.VoteForOfferAcceptance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Converts one session's actions. Genius's name their author and the bid that they are about; the wire's do not. */
final class ActionConverter {
    /** The order in which Genius lists the possible actions. */
    private static final List<String> TYPES = List.of("accept", "reject", "offer", "end", "feedback", "announce");

    final List<AgentID> ids = new ArrayList<>();
    private final String protocol;
    private final AgentID ownId;
    private final HostedDomain domain;
    private final boolean votesOnEachOffer;
    /**
     * Some agents compare bids by reference, so equal bids are delivered as one object. The keys are entries as text,
     * because a Bid's hash is the sum of its values', which few differ in where the issues are integers.
     */
    private final Map<String, Bid> received = new HashMap<>();
    /** The latest offer; or where each party makes one and all then vote on each in turn, that round's offers. */
    private final List<Bid> offers = new ArrayList<>();
    private int votes;

    ActionConverter(Session session, HostedDomain domain) {
        for (var seat : session.start.getAsJsonArray("seats")) {
            ids.add(idOf(seat.getAsJsonObject().get("agent").getAsString(), ids.size()));
        }
        protocol = session.protocol;
        ownId = ids.get(session.seat);
        this.domain = domain;
        votesOnEachOffer = protocol.equals("amop") || protocol.equals("majority");
    }

    static AgentID idOf(String agent, int seat) {
        return new AgentID(agent + "@" + seat);
    }

    /** The object that stood for this bid in the session's actions. */
    Bid agreement(double[] entries) {
        var bid = domain.toBid(entries);
        return offers.contains(bid)
                ? offers.get(offers.indexOf(bid))
                : received.getOrDefault(Arrays.toString(entries), bid);
    }

    /** A new list each time, since agents change it. */
    List<Class<? extends Action>> possibleActions(Turn turn) {
        var classes = new ArrayList<Class<? extends Action>>();
        for (String type : TYPES) {
            if (turn.allowed().contains(type) && !classes.contains(classOf(type))) classes.add(classOf(type));
        }
        return classes;
    }

    Action toGenius(Event event) {
        var id = ids.get(event.seat());
        var action = event.action();
        return switch (action.type()) {
            case "offer" -> {
                var bid = received.computeIfAbsent(Arrays.toString(action.bid()), any -> domain.toBid(action.bid()));
                noteOffer(bid);
                if (protocol.equals("saop")) yield new Offer(id, bid);
                yield protocol.equals("feedback") ? new OfferForFeedback(id, bid) : new OfferForVoting(id, bid);
            }
            case "accept", "reject" -> {
                boolean accepts = action.type().equals("accept");
                if (protocol.equals("mediator")) yield new VoteForOfferAcceptance(id, voteOf(accepts));
                yield accepts ? new Accept(id, noteVote()) : new Reject(id, noteVote());
            }
            case "feedback" -> new GiveFeedback(id, Feedback.valueOf(action.value().toUpperCase(Locale.ROOT)));
            case "announce" -> new InformVotingResult(id, offers.get(0), voteOf(action.accepted()));
            default -> new EndNegotiation(id);
        };
    }

    /**
     * Makes the checks that Genius makes and the arena cannot. Whether the turn allows the action is left to the arena.
     */
    arena.Action toWire(Action action, Turn turn) {
        if (action == null || TYPES.stream().noneMatch(type -> classOf(type) == action.getClass())) {
            String what = action == null ? "null" : "a " + action.getClass().getName();
            var names = possibleActions(turn).stream().map(Class::getSimpleName).toList();
            throw new IllegalStateException(
                    "chooseAction returned " + what + " in round " + turn.round() + "; it may return " + names);
        }
        if (!ownId.equals(action.getAgent())) {
            throw new IllegalStateException(
                    "chooseAction returned an action of " + action.getAgent() + ", but this party is " + ownId);
        }
        if (action instanceof Offer offer) {
            noteOffer(offer.getBid());
            return arena.Action.propose(domain.toEntries(offer.getBid()));
        }
        if (action instanceof Accept accept && protocol.equals("saop") && turn.offer() != null
                && !accept.getBid().equals(domain.toBid(turn.offer()))) {
            throw new IllegalStateException(
                    "an Accept must hold the latest offer, " + offers.get(0) + ", but it holds " + accept.getBid());
        }
        votes++;
        if (action instanceof GiveFeedback given) {
            return new arena.Action("feedback", null, given.getFeedback().name().toLowerCase(Locale.ROOT), null);
        }
        if (action instanceof InformVotingResult result) {
            return new arena.Action("announce", null, null, result.getVotingResult() == Vote.ACCEPT);
        }
        if (action instanceof EndNegotiation) return arena.Action.walkAway();
        boolean accepts = action instanceof VoteForOfferAcceptance vote
                ? vote.getVote() == Vote.ACCEPT
                : action instanceof Accept;
        return new arena.Action(accepts ? "accept" : "reject", null, null, null);
    }

    private Class<? extends Action> classOf(String type) {
        return switch (type) {
            case "offer" -> protocol.equals("saop")
                    ? Offer.class
                    : protocol.equals("feedback") ? OfferForFeedback.class : OfferForVoting.class;
            case "accept" -> protocol.equals("mediator") ? VoteForOfferAcceptance.class : Accept.class;
            case "reject" -> protocol.equals("mediator") ? VoteForOfferAcceptance.class : Reject.class;
            case "feedback" -> GiveFeedback.class;
            case "announce" -> InformVotingResult.class;
            default -> EndNegotiation.class;
        };
    }

    private void noteOffer(Bid bid) {
        if (!votesOnEachOffer || votes > 0) offers.clear();
        offers.add(bid);
        votes = 0;
    }

    /** The bid that this vote is about. */
    private Bid noteVote() {
        return offers.get(votesOnEachOffer ? votes++ / ids.size() : 0);
    }

    private static Vote voteOf(boolean accepts) {
        return accepts ? Vote.ACCEPT : Vote.REJECT;
    }
}
