package arena;

/** An offer has a bid, feedback a value, and an announcement a verdict. Any may have a text. The rest is null. */
public record Action(String type, double[] bid, String value, Boolean accepted, String text) {
    public Action(String type, double[] bid, String value, Boolean accepted) {
        this(type, bid, value, accepted, null);
    }

    /** Puts a bid on the table: for each issue, a value's index if it is discrete, else the number itself. */
    public static Action propose(double[] bid) {
        return new Action("offer", bid.clone(), null, null);
    }

    /** Accepts the offer on the table. */
    public static Action accept() {
        return ofType("accept");
    }

    /** Ends the session without agreement. */
    public static Action walkAway() {
        return ofType("end");
    }

    /** The same action with a message, which those who hear the action hear too if the run has chat. */
    public Action withText(String message) {
        return new Action(type, bid, value, accepted, message);
    }

    /** The length counts Unicode code points, as the arena does. */
    Action withTextCutTo(int length) {
        if (text == null || text.codePointCount(0, text.length()) <= length) return this;
        return withText(text.substring(0, text.offsetByCodePoints(0, length)));
    }

    static Action ofType(String type) {
        return new Action(type, null, null, null);
    }
}
