package arena.genius;

import arena.Action;
import arena.Event;
import arena.Json;
import arena.Result;
import arena.Session;
import arena.SessionHandler;
import arena.Turn;
import genius.core.Agent;
import genius.core.AgentID;
import genius.core.actions.Inform;
import genius.core.parties.AbstractNegotiationParty;
import genius.core.parties.NegotiationInfo;
import genius.core.parties.NegotiationParty;
import genius.core.timeline.Timeline;
import genius.core.uncertainty.UserModel;
import genius.core.utility.AbstractUtilitySpace;
import genius.core.utility.AdditiveUtilitySpace;
import java.util.ArrayList;
import java.util.List;

/** Plays one session by calling a Genius party in the order that Genius does. */
final class HostedParty implements SessionHandler {
    private final Session session;
    private final Storage storage;
    private final HostedDomain domain;
    private final ActionConverter actions;
    private final Timeline timeline;
    /** Null without uncertainty. */
    private final HostedUser user;
    private final NegotiationInfo info;
    private final NegotiationParty party;
    /** Delivered at the turn or the finish that brought them, since an exception means something else at each. */
    private final List<Event> unheard = new ArrayList<>();

    HostedParty(Session session, PartyFactory factory, Storage storage) {
        this.session = session;
        this.storage = storage;
        long seed = session.start.get("seed").getAsLong();
        Seeded.reseed(seed);
        var deadline = Json.fromTree(session.start.get("deadline"), WireDeadline.class);
        timeline = deadline.newTimeline();
        var source = Source.of(session);
        domain = new HostedDomain(session.domain, source.issueNumbers());
        actions = new ActionConverter(session, domain);

        String fileName = domain.fileName("profile" + Integer.toHexString(profileKey().hashCode()));
        user = session.uncertain() ? new HostedUser(session, domain) : null;
        UserModel model = user == null ? null : user.firstModel(source, fileName);
        AbstractUtilitySpace space;
        if (user != null) space = user.estimate(model, fileName);
        else if (session.profile == null) space = UtilitySpaces.indifferent(domain, fileName);
        else space = UtilitySpaces.of(domain, session.profile, source, fileName);

        var data = storage.open(session, domain, space);
        info = new NegotiationInfo(
                space, model, user, deadline.deadline(), timeline, seed, actions.ids.get(session.seat), data);
        party = create(factory);
        party.init(info);
        revealOpponent();
        if (session.protocol.equals("saop")) {
            party.receiveMessage(null,
                    new Inform(new AgentID("StackedAlternatingOffersProtocol"), "NumberOfAgents", actions.ids.size()));
        }
    }

    @Override
    public void hear(Event event) {
        unheard.add(event);
    }

    @Override
    public Action answer(Turn turn) {
        for (var event : unheard) deliver(event);
        unheard.clear();
        WireDeadline.advance(timeline, turn.round(), turn.time());
        return actions.toWire(party.chooseAction(actions.possibleActions(turn)), turn);
    }

    /** The result stands by now, so an exception is only printed. */
    @Override
    public void finish(Result result) {
        if (user != null) user.endSession();
        for (var event : unheard) printingFailure(() -> deliver(event));
        // Under rounds, Genius's time stays that of the last round that was played.
        WireDeadline.advance(timeline, Math.max(result.rounds(), 1), result.time());
        printingFailure(() ->
                party.negotiationEnded(result.agreement() == null ? null : actions.agreement(result.agreement())));
        storage.save(session, info.getPersistentData());
    }

    /** By the utility space that the party holds now, which it may have replaced. */
    @Override
    public double perceived(double[] agreement) {
        var space = info.getUtilitySpace();
        if (party instanceof AbstractNegotiationParty own) space = own.getUtilitySpace();
        else if (party instanceof Agent legacy) space = legacy.utilitySpace;
        try {
            return space.getUtility(domain.toBid(agreement));
        } catch (RuntimeException noEstimate) {
            return Double.NaN;
        }
    }

    /** Only where it counts, since a slow model could miss the usual second for finish, and so lose the save. */
    @Override
    public double opponentUtility(int seat, double[] bid) {
        var model = BoaModel.of(party);
        if (model == null || !session.scoring.equals("concealment")) return Double.NaN;
        try {
            return model.getBidEvaluation(domain.toBid(bid));
        } catch (RuntimeException noEstimate) {
            System.err.println("The opponent model gives no estimate: " + noEstimate);
            return Double.NaN;
        }
    }

    /** Genius's one way to reveal a function is to a BOA party's model, such as PerfectModel. Most ignore it. */
    private void revealOpponent() {
        var model = BoaModel.of(party);
        if (model == null || session.revealed.size() != 1) return;
        var profile = session.revealed.values().iterator().next();
        var space = UtilitySpaces.of(domain, profile, new Source(null, null), domain.fileName("opponent"));
        if (space instanceof AdditiveUtilitySpace additive) model.setOpponentUtilitySpace(additive);
    }

    private NegotiationParty create(PartyFactory factory) {
        try {
            var created = factory.create();
            if (created instanceof Agent legacy) {
                var params = session.start.getAsJsonObject("params").asMap();
                params.forEach((name, value) -> legacy.getStrategyParameters().addVariable(name, value.getAsString()));
            }
            return created;
        } catch (LoadException failure) {
            failure.exit();
            throw new IllegalStateException(failure);
        }
    }

    /**
     * The same for a profile in every session, which an uncertain one's ranking is not. Legacy session data goes by it.
     */
    private String profileKey() {
        var profile = session.profile;
        if (!session.uncertain()) return String.valueOf(session.start.get("profile"));
        return List.of(profile.worstUtility(), profile.bestUtility(), profile.reservation(), profile.discount())
                .toString();
    }

    private void deliver(Event event) {
        WireDeadline.advance(timeline, event.round(), event.time());
        party.receiveMessage(actions.ids.get(event.seat()), actions.toGenius(event));
    }

    private static void printingFailure(Runnable call) {
        try {
            call.run();
        } catch (Exception | AssertionError | LinkageError | StackOverflowError thrown) {
            System.err.println("After the session's end:");
            thrown.printStackTrace();
        }
    }
}
