package arena;

/** One action of one seat, and when it was taken. */
public record Event(int seat, int round, double time, Action action) {}
