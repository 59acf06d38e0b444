package arena;

import java.io.IOException;

/** A WebSocket to the arena. */
interface MessageSocket {
    /** Prefers the Unix socket that an arena on this machine offers. */
    static MessageSocket open(String url) {
        String path = System.getenv("ARENA_SOCKET");
        if (path == null || !url.startsWith("ws://127.0.0.1:")) return new NetworkSocket(url);
        try {
            return new UnixSocket(path, url);
        } catch (IOException | UnsupportedOperationException unavailable) {
            return new NetworkSocket(url);
        }
    }

    /** Waits for a message. Null means that the socket has closed, or has been silent for three heartbeats. */
    JsonObject receive(long heartbeatMillis) throws InterruptedException;

    /** Never throws: after a failed send, receive soon returns null. */
    void send(String frame);

    /** Sends a close frame, which tells the arena that the agent will not reconnect. */
    void close();

    void abort();
}
