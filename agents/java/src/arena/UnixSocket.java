package arena;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Random;

/**
 * A WebSocket client (RFC 6455) on a Unix socket, which the JDK's cannot use. It blocks on the caller's thread, and
 * so spares each turn two changes of thread, and each start the JDK's HTTP and TLS classes.
 */
final class UnixSocket implements MessageSocket {
    private static final int TEXT = 1, CLOSE = 8, PING = 9, PONG = 10;
    private static final int FINAL = 0x80, MASKED = 0x80, LENGTH_16 = 126, LENGTH_64 = 127;
    private static final int MAX_HEADER_BYTES = 14;

    private final Random random = new Random();
    private final SocketChannel channel;
    private final DataInputStream in;

    UnixSocket(String path, String url) throws IOException {
        channel = SocketChannel.open(UnixDomainSocketAddress.of(path));
        in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(channel)));
        try {
            upgrade(URI.create(url));
        } catch (IOException refused) {
            abort();
            throw refused;
        }
    }

    /** An arena on this machine sends no heartbeats: the socket closes when it ends. */
    @Override
    public JsonObject receive(long heartbeatMillis) {
        var message = new ByteArrayOutputStream();
        try {
            while (true) {
                clearInterrupt();
                int first = in.readUnsignedByte();
                int length = in.readUnsignedByte();
                if (length == LENGTH_16) length = in.readUnsignedShort();
                else if (length == LENGTH_64) length = Math.toIntExact(in.readLong());
                byte[] payload = new byte[length];
                in.readFully(payload);
                int opcode = first & 0x0f;
                if (opcode == CLOSE) return null;
                if (opcode == PING) sendFrame(PONG, payload);
                if (opcode > CLOSE) continue;
                message.writeBytes(payload);
                if ((first & FINAL) != 0) return Wire.decode(message.toString(StandardCharsets.UTF_8));
            }
        } catch (IOException closed) {
            return null;
        }
    }

    @Override
    public void send(String frame) {
        sendFrame(TEXT, frame.getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public void close() {
        sendFrame(CLOSE, new byte[0]);
    }

    @Override
    public void abort() {
        try {
            channel.close();
        } catch (IOException alreadyGone) {
            // Nothing is left to release.
        }
    }

    private void upgrade(URI url) throws IOException {
        byte[] key = new byte[16];
        random.nextBytes(key);
        String request = String.join("\r\n",
                "GET " + (url.getRawPath().isEmpty() ? "/" : url.getRawPath()) + " HTTP/1.1",
                "Host: " + url.getRawAuthority(),
                "Upgrade: websocket",
                "Connection: Upgrade",
                "Sec-WebSocket-Version: 13",
                "Sec-WebSocket-Key: " + Base64.getEncoder().encodeToString(key),
                "Sec-WebSocket-Protocol: " + Wire.SUBPROTOCOL,
                "\r\n");
        write(ByteBuffer.wrap(request.getBytes(StandardCharsets.US_ASCII)));
        var response = new StringBuilder();
        while (response.indexOf("\r\n\r\n", response.length() - 4) < 0) response.append((char) in.readUnsignedByte());
        if (response.indexOf("HTTP/1.1 101") != 0) throw new IOException("the arena refused the upgrade");
    }

    private synchronized void sendFrame(int opcode, byte[] payload) {
        var frame = ByteBuffer.allocate(MAX_HEADER_BYTES + payload.length).put((byte) (FINAL | opcode));
        if (payload.length < LENGTH_16) frame.put((byte) (MASKED | payload.length));
        else if (payload.length <= 0xffff) frame.put((byte) (MASKED | LENGTH_16)).putShort((short) payload.length);
        else frame.put((byte) (MASKED | LENGTH_64)).putLong(payload.length);
        byte[] mask = new byte[4];
        random.nextBytes(mask);
        frame.put(mask);
        for (int i = 0; i < payload.length; i++) frame.put((byte) (payload[i] ^ mask[i % mask.length]));
        try {
            write(frame.flip());
        } catch (IOException closed) {
            // The channel stays open, so that receive still reads the arena's last error before it finds the end.
        }
    }

    private void write(ByteBuffer bytes) throws IOException {
        clearInterrupt();
        while (bytes.hasRemaining()) channel.write(bytes);
    }

    /** A channel closes when an interrupted thread uses it, and an agent may leave its thread so. */
    private static void clearInterrupt() {
        Thread.interrupted();
    }
}
