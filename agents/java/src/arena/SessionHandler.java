package arena;

/** One seat in one session, with no defaults: for a mediator, or a host of other agents. A party extends Agent. */
public interface SessionHandler {
    /** Called for each action of another that this seat may hear, in order, once it is in the history. */
    void hear(Event event);

    /** Returns an action of a type that the turn allows. */
    Action answer(Turn turn);

    /** The session is over. The arena waits one second. */
    void finish(Result result);

    /** Under uncertainty, its own estimate of the agreement's utility. Called after finish. */
    double perceived(double[] agreement);

    /** Its estimate of the bid's utility to that seat, or NaN for none. Called after finish, if hello has "models". */
    default double opponentUtility(int seat, double[] bid) {
        return Double.NaN;
    }
}
