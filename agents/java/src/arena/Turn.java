package arena;

import java.util.List;

/**
 * @param round counts from 1
 * @param time runs from 0 at the start to 1 at the deadline
 * @param offer the bid that an accept, a vote or feedback would be about, or null
 * @param events what others did since this seat's previous turn
 */
public record Turn(int round, double time, List<String> allowed, double[] offer, List<Event> events) {}
