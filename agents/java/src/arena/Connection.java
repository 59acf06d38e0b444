package arena;

import com.google.gson.JsonObject;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;

/** The JDK's WebSocket, as a queue of messages. It answers pings on a thread of its own. */
final class Connection implements WebSocket.Listener {
    private final BlockingQueue<Optional<String>> frames = new LinkedBlockingQueue<>();
    private final StringBuilder parts = new StringBuilder();
    private final WebSocket socket;

    Connection(String url) {
        socket = HttpClient.newHttpClient().newWebSocketBuilder()
                .subprotocols(Wire.SUBPROTOCOL)
                .connectTimeout(Duration.ofSeconds(20))
                .buildAsync(URI.create(url), this)
                .join();
    }

    /** Waits for a message. Null means that the connection has closed. */
    JsonObject receive() {
        try {
            return frames.take().map(Wire::decode).orElse(null);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return null;
        }
    }

    /** A failure shows as the end of the messages. */
    void send(Object message) {
        socket.sendText(Wire.encode(message), true).exceptionally(failure -> socket).join();
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
        parts.append(part);
        if (last) {
            frames.add(Optional.of(parts.toString()));
            parts.setLength(0);
        }
        from.request(1);
        return null;
    }

    @Override
    public CompletionStage<?> onClose(WebSocket from, int status, String reason) {
        frames.add(Optional.empty());
        return null;
    }

    @Override
    public void onError(WebSocket from, Throwable error) {
        frames.add(Optional.empty());
    }
}
