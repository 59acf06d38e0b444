package arena;

import com.google.gson.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionException;

/** Says hello and, where the arena gives a secret, keeps coming back until it is sent away for good. */
final class Connection {
    private static final long FIRST_PAUSE_MILLIS = 100;
    private static final long LONGEST_PAUSE_MILLIS = 5000;
    private static final Duration PATIENCE = Duration.ofMinutes(15);
    private static final Set<String> FINAL_CODES = Set.of("bad-token", "replaced", "done");

    /** What a welcome may say beyond the limits. */
    private record Welcome(String secret, Double heartbeat, Long received) {}

    private final String url;
    private final Map<String, Object> hello;
    /** Null after a try that did not connect. */
    private volatile Line line;
    private volatile boolean resumable;
    private long heartbeatMillis = Long.MAX_VALUE;
    private long pauseMillis = FIRST_PAUSE_MILLIS;
    /** Null from a welcome until its line ends. */
    private Instant lostAt;

    /** Null when there is nothing to resume. */
    private String secret;
    private long received;
    /** The frames that the arena may lack, of which the first has the number {@code forgotten}. */
    private final List<String> sent = new ArrayList<>();
    private long forgotten;

    Connection(String url, Map<String, Object> hello) {
        this.url = url;
        this.hello = hello;
        dial();
    }

    /**
     * Waits for a message. A welcome voids the session under way. An error is final, and so is null, which means that
     * the connection is lost.
     */
    JsonObject receive() {
        try {
            while (true) {
                var message = line == null ? null : line.receive(heartbeatMillis);
                String type = message == null ? "error" : Wire.typeOf(message);
                if (type.equals("error")) {
                    if (!redial(message)) return message;
                } else if (type.equals("welcome")) {
                    if (!resume(Wire.GSON.fromJson(message, Welcome.class))) return message;
                } else {
                    count(type);
                    return message;
                }
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return null;
        }
    }

    void send(Object message) {
        String frame = Wire.encode(message);
        if (resumable) sent.add(frame);
        line.send(frame);
    }

    /** Gives up the seat, which a server would otherwise hold until the turn limit. Any thread may call it. */
    void leave() {
        var last = line;
        if (resumable && last != null) last.leave();
    }

    private void dial() {
        var greeting = new HashMap<>(hello);
        greeting.put("resumable", true);
        if (secret != null) greeting.put("resume", Map.of("secret", secret, "received", received));
        line = new Line(url);
        line.send(Wire.encode(greeting));
    }

    private void count(String type) {
        received++;
        if (type.equals("start")) pauseMillis = FIRST_PAUSE_MILLIS;
        // The arena asks for a turn only once it has all that the agent sent before.
        if (type.equals("turn")) {
            forgotten += sent.size();
            sent.clear();
        }
    }

    /** Sends again what the arena lacks. False when the welcome begins a new connection instead. */
    private boolean resume(Welcome welcome) {
        boolean resumed = secret != null && welcome.received() != null;
        if (lostAt != null) System.err.println(resumed ? "The connection is resumed." : "Connected again.");
        lostAt = null;
        if (resumed) {
            pauseMillis = FIRST_PAUSE_MILLIS;
            sent.stream().skip(Math.max(welcome.received() - forgotten, 0)).forEach(line::send);
        } else {
            secret = welcome.secret();
            resumable = secret != null;
            if (welcome.heartbeat() != null) heartbeatMillis = (long) Math.ceil(welcome.heartbeat() * 1000);
            received = forgotten = 0;
            sent.clear();
        }
        return resumed;
    }

    /** Makes one more try, after a pause. False when it gives up. The refusal is null for a line that just ended. */
    private boolean redial(JsonObject refusal) throws InterruptedException {
        String code = refusal == null ? "" : refusal.get("code").getAsString();
        if (!resumable || FINAL_CODES.contains(code)) return false;
        // Being crowded out before hello says nothing about the seat.
        if (refusal != null && lostAt == null || code.equals("cannot-resume")) secret = null;
        if (lostAt == null) {
            lostAt = Instant.now();
            String why = refusal == null ? "the line dropped" : refusal.get("message").getAsString();
            System.err.println("Lost the arena: " + why + ". Trying again.");
        }
        if (Instant.now().isAfter(lostAt.plus(PATIENCE))) return false;
        if (line != null) line.drop();
        line = null;
        if (!code.equals("cannot-resume")) Thread.sleep((long) (pauseMillis * (0.5 + Math.random() / 2)));
        pauseMillis = Math.min(2 * pauseMillis, LONGEST_PAUSE_MILLIS);
        try {
            dial();
        } catch (CompletionException unreachable) {
            // Without a line, receive comes back here.
        }
        return true;
    }
}
