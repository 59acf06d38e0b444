package arena;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** One of the JDK's WebSockets, as a queue of messages. It answers pings on a thread of its own. */
final class NetworkSocket implements MessageSocket, WebSocket.Listener {
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static final int MAX_MISSED_HEARTBEATS = 3;

    private final BlockingQueue<Optional<String>> frames = new LinkedBlockingQueue<>();
    private final StringBuilder fragments = new StringBuilder();
    private final WebSocket socket;
    /** The JDK allows one pending send, so each send is chained to the previous one. */
    private volatile CompletableFuture<WebSocket> lastSend;
    private volatile boolean heardFromArena;

    NetworkSocket(String url) {
        lastSend = HTTP.newWebSocketBuilder()
                .subprotocols(Wire.SUBPROTOCOL)
                .connectTimeout(Duration.ofSeconds(20))
                .buildAsync(URI.create(url), this);
        socket = lastSend.join();
    }

    @Override
    public JsonObject receive(long heartbeatMillis) throws InterruptedException {
        for (int missed = 0; missed < MAX_MISSED_HEARTBEATS; missed = heardFromArena ? 0 : missed + 1) {
            heardFromArena = false;
            var frame = frames.poll(heartbeatMillis, TimeUnit.MILLISECONDS);
            if (frame != null) return frame.map(Wire::decode).orElse(null);
        }
        return null;
    }

    @Override
    public void send(String frame) {
        lastSend = lastSend.thenCompose(open -> open.sendText(frame, true)).exceptionally(failure -> socket);
    }

    @Override
    public void close() {
        lastSend.thenCompose(open -> open.sendClose(WebSocket.NORMAL_CLOSURE, ""))
                .orTimeout(1, TimeUnit.SECONDS)
                .exceptionally(failure -> socket)
                .join();
    }

    @Override
    public void abort() {
        socket.abort();
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence fragment, boolean last) {
        heardFromArena = true;
        fragments.append(fragment);
        if (last) {
            frames.add(Optional.of(fragments.toString()));
            fragments.setLength(0);
        }
        from.request(1);
        return null;
    }

    @Override
    public CompletionStage<?> onPing(WebSocket from, ByteBuffer payload) {
        heardFromArena = true;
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
