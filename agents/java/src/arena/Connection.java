package arena;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionException;

/** Sends hello. If the welcome holds a secret, it reconnects after a dropped socket, until a final error. */
final class Connection {
    private static final long FIRST_DELAY_MILLIS = 100;
    private static final long MAX_DELAY_MILLIS = 5000;
    private static final Duration RECONNECT_TIMEOUT = Duration.ofMinutes(15);
    private static final Set<String> FINAL_CODES = Set.of("bad-token", "replaced", "done");

    /** The optional fields of a welcome that resuming needs. */
    private record Welcome(String secret, Double heartbeat, Long received) {}

    private final String url;
    private final Map<String, Object> hello;
    /** Null after a failed attempt to connect. */
    private volatile MessageSocket socket;
    private volatile boolean resumable;
    private long heartbeatMillis = Long.MAX_VALUE;
    private long delayMillis = FIRST_DELAY_MILLIS;
    /** When the connection dropped. Null while it is up. */
    private Instant lostAt;

    /** Null when there is nothing to resume. */
    private String secret;
    private long received;
    /** The frames that the arena may not have received. The first has the number {@code acknowledged}. */
    private final List<String> unacknowledged = new ArrayList<>();
    private long acknowledged;

    Connection(String url, Map<String, Object> hello) {
        this.url = url;
        this.hello = hello;
        connect();
    }

    /**
     * Waits for a message. A welcome means that the current session was abandoned. Nothing follows an error, or
     * null, which means that the connection is lost.
     */
    JsonObject receive() {
        try {
            while (true) {
                var message = socket == null ? null : socket.receive(heartbeatMillis);
                String type = message == null ? "error" : Wire.typeOf(message);
                if (type.equals("error")) {
                    if (!reconnect(message)) return message;
                } else if (type.equals("welcome")) {
                    if (!resume(Json.fromTree(message, Welcome.class))) return message;
                } else {
                    countReceived(type);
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
        if (resumable) unacknowledged.add(frame);
        socket.send(frame);
    }

    /** Closes the socket, so that a server does not hold the seat until the turn limit. Any thread may call it. */
    void close() {
        var current = socket;
        if (resumable && current != null) current.close();
    }

    private void connect() {
        var message = new HashMap<>(hello);
        message.put("resumable", true);
        if (secret != null) message.put("resume", Map.of("secret", secret, "received", received));
        socket = MessageSocket.open(url);
        socket.send(Wire.encode(message));
    }

    private void countReceived(String type) {
        received++;
        if (type.equals("start")) delayMillis = FIRST_DELAY_MILLIS;
        // A turn acknowledges every earlier frame: the arena sends it only after receiving them.
        if (type.equals("turn")) {
            acknowledged += unacknowledged.size();
            unacknowledged.clear();
        }
    }

    /** Resends the frames that the arena did not receive. False when the welcome begins a new connection instead. */
    private boolean resume(Welcome welcome) {
        boolean resumed = secret != null && welcome.received() != null;
        if (lostAt != null) System.err.println(resumed ? "The connection is resumed." : "Connected again.");
        lostAt = null;
        if (resumed) {
            delayMillis = FIRST_DELAY_MILLIS;
            unacknowledged.stream().skip(Math.max(welcome.received() - acknowledged, 0)).forEach(socket::send);
        } else {
            secret = welcome.secret();
            resumable = secret != null;
            if (welcome.heartbeat() != null) heartbeatMillis = (long) Math.ceil(welcome.heartbeat() * 1000);
            received = acknowledged = 0;
            unacknowledged.clear();
        }
        return resumed;
    }

    /** Tries once to reconnect, after a delay. False when it gives up. The error is null if the socket just closed. */
    private boolean reconnect(JsonObject error) throws InterruptedException {
        String code = error == null ? "" : error.get("code").getAsString();
        if (!resumable || FINAL_CODES.contains(code)) return false;
        // An error on an established connection ends the seat. One during a reconnect (a full server) does not.
        if (error != null && lostAt == null || code.equals("cannot-resume")) secret = null;
        if (lostAt == null) {
            lostAt = Instant.now();
            String why = error == null ? "the line dropped" : error.get("message").getAsString();
            System.err.println("Lost the arena: " + why + ". Trying again.");
        }
        if (Instant.now().isAfter(lostAt.plus(RECONNECT_TIMEOUT))) return false;
        if (socket != null) socket.abort();
        socket = null;
        if (!code.equals("cannot-resume")) Thread.sleep((long) (delayMillis * (0.5 + Math.random() / 2)));
        delayMillis = Math.min(2 * delayMillis, MAX_DELAY_MILLIS);
        try {
            connect();
        } catch (CompletionException unreachable) {
            // The socket stays null, so receive calls reconnect again.
        }
        return true;
    }
}
