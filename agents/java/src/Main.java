import arena.Action;
import arena.Agent;
import arena.Client;
import arena.Session;
import arena.Turn;

/** A new instance plays each session. Keep a session's state in its fields. */
public class Main extends Agent {
    private final double best;
    private final double least;
    private final double patience;

    public Main(Session session) {
        super(session);
        best = session.utility(session.outcomes().best());
        least = Math.max(session.reservation, 0.6 * best);
        patience = session.parameter("patience", 5);
    }

    @Override
    public Action act(Turn turn) {
        double target = best - (best - least) * Math.pow(turn.time(), patience);
        if (turn.offer() != null && session.utility(turn.offer()) >= target) return Action.accept();
        return Action.propose(session.outcomes().randomAbove(target, session.random));
    }

    public static void main(String[] args) {
        Client.run("Holds out for most of the session, then concedes", Main::new);
    }
}
