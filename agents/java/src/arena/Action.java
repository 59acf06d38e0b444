package arena;

/** An offer has a bid, feedback a value, and an announcement a verdict. The other fields are null. */
public record Action(String type, double[] bid, String value, Boolean accepted) {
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

    static Action ofType(String type) {
        return new Action(type, null, null, null);
    }
}
