package arena.genius;

import arena.Client;
import genius.core.AgentAdapter;
import genius.core.parties.AbstractNegotiationParty;
import genius.core.parties.Mediator;
import genius.core.parties.NegotiationParty;
import genius.core.protocol.AlternatingMultipleOffersProtocol;
import genius.core.protocol.MediatorFeedbackBasedProtocol;
import genius.core.protocol.MediatorProtocol;
import genius.core.protocol.SimpleMediatorBasedProtocol;
import genius.core.protocol.StackedAlternatingOffersProtocol;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Loads the class, asks one instance what it plays, and then joins the arena. */
public final class Host {
    private static final int MAX_DESCRIPTION = 2000;

    private Host() {}

    public static void run(String[] args) {
        try {
            var factory = args.length == 2 ? PartyFactory.ofBoaParty(args[1]) : PartyFactory.ofClass(args[0]);
            var hello = helloOf(factory.create());
            var storage = new Storage();
            Client.run(hello, session -> new HostedParty(session, factory, storage));
        } catch (LoadException failure) {
            failure.exit();
        }
    }

    private static Map<String, Object> helloOf(NegotiationParty party) {
        var hello = new HashMap<String, Object>();
        hello.put("description", descriptionOf(party));
        hello.put("role", ClassFinder.roleOf(party.getClass()));
        hello.put("protocols", protocolsOf(party));
        hello.put("source", true);
        if (BoaModel.mayHaveOne(party)) hello.put("models", true);
        if (usesDefaultEstimator(party)) hello.put("uncertainIssues", List.of("discrete"));
        // Only a legacy Agent has a way to take parameters.
        if (!(party instanceof AgentAdapter)) hello.put("parameters", List.of());
        return hello;
    }

    /** Under uncertainty its init calls Genius's estimator, which throws on a numeric issue. */
    private static boolean usesDefaultEstimator(NegotiationParty party) {
        try {
            var declaring = party.getClass().getMethod("estimateUtilitySpace").getDeclaringClass();
            return declaring == AbstractNegotiationParty.class && !(party instanceof Mediator);
        } catch (NoSuchMethodException | LinkageError unknown) {
            return false;
        }
    }

    private static String descriptionOf(NegotiationParty party) {
        try {
            String text = party.getDescription();
            return text == null || text.length() <= MAX_DESCRIPTION ? text : text.substring(0, MAX_DESCRIPTION);
        } catch (RuntimeException needsInit) {
            return null;
        }
    }

    /** Null, which means all, when it names no protocol of Genius's own. */
    private static List<String> protocolsOf(NegotiationParty party) {
        Class<?> declared;
        try {
            declared = party.getProtocol();
        } catch (RuntimeException needsInit) {
            return null;
        }
        if (declared == null) return null;
        if (StackedAlternatingOffersProtocol.class.isAssignableFrom(declared)) return List.of("saop");
        // Majority Consensus extends this class, and has the same turns.
        if (AlternatingMultipleOffersProtocol.class.isAssignableFrom(declared)) return List.of("amop", "majority");
        if (party instanceof Mediator && declared == SimpleMediatorBasedProtocol.class) return List.of("mediator");
        if (party instanceof Mediator && declared == MediatorFeedbackBasedProtocol.class) return List.of("feedback");
        // A party can name one protocol only, and Genius's own FeedbackParty answers both kinds of mediator.
        return MediatorProtocol.class.isAssignableFrom(declared) ? List.of("mediator", "feedback") : null;
    }
}
