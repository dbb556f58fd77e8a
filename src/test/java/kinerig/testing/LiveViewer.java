package kinerig.testing;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import kinerig.support.Json;

/** A viewer of the live socket, written from the protocol in docs/http-api.md. */
public final class LiveViewer implements WebSocket.Listener, AutoCloseable {
    private static final int ROW_BYTES = 40;
    private static final HttpClient HTTP =
            HttpClient.newBuilder().executor(Runnable::run).build();

    /** {@code history} is true for the rows that were sent on connecting. */
    public record Row(String rig, boolean history, double timeS, double crankDeg, double predicted, double error) {}

    private final Consumer<Row> onRow;
    private final StringBuilder text = new StringBuilder();
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final CompletableFuture<Integer> closed = new CompletableFuture<>();
    private final WebSocket socket;
    private volatile String status = "{}";
    private boolean history = true;

    /** Watches one rig, or the overview if {@code rig} is empty. */
    public LiveViewer(URI daemon, String rig, Consumer<Row> onRow) {
        this.onRow = onRow;
        socket = HTTP.newWebSocketBuilder()
                .buildAsync(URI.create("ws://" + daemon.getAuthority() + path(rig)), this)
                .join();
    }

    /** A viewer that connects and then never reads, as a phone does when it leaves the network. */
    public static Socket stalled(URI daemon, String rig) throws IOException {
        Socket socket = new Socket();
        socket.setReceiveBufferSize(2048);
        socket.connect(new InetSocketAddress(daemon.getHost(), daemon.getPort()));
        socket.getOutputStream().write(upgrade(daemon, rig, "").getBytes(US_ASCII));
        return socket;
    }

    /** The opening request, with some more header lines. */
    public static String upgrade(URI daemon, String rig, String headers) {
        return "GET " + path(rig) + " HTTP/1.1\r\nHost: " + daemon.getAuthority()
                + "\r\nConnection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\n"
                + "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n" + headers + "\r\n";
    }

    /** The last status message. */
    public JsonNode status() {
        try {
            return Json.MAPPER.readTree(status);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Completes with the close code, or 1006 if the connection broke. */
    public CompletableFuture<Integer> closed() {
        return closed;
    }

    public void say(String message) {
        socket.sendText(message, true).join();
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
        text.append(part);
        if (last) {
            status = text.toString();
            text.setLength(0);
        }
        from.request(1);
        return null;
    }

    @Override
    public CompletionStage<?> onBinary(WebSocket from, ByteBuffer part, boolean last) {
        byte[] copy = new byte[part.remaining()];
        part.get(copy);
        bytes.writeBytes(copy);
        if (last) {
            read(ByteBuffer.wrap(bytes.toByteArray()));
            bytes.reset();
            history = false;
        }
        from.request(1);
        return null;
    }

    @Override
    public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
        closed.complete(code);
        return null;
    }

    @Override
    public void onError(WebSocket from, Throwable error) {
        closed.complete(1006);
    }

    @Override
    public void close() {
        socket.abort();
    }

    private void read(ByteBuffer message) {
        while (message.hasRemaining()) {
            byte[] id = new byte[message.getShort()];
            int rows = message.getShort();
            message.get(id);
            String rig = new String(id, UTF_8);
            for (int row = 0; row < rows; row++) {
                int next = message.position() + ROW_BYTES;
                onRow.accept(new Row(
                        rig,
                        history,
                        message.getDouble(),
                        message.getDouble(),
                        message.getDouble(),
                        message.getFloat()));
                message.position(next);
            }
        }
    }

    private static String path(String rig) {
        return "/api/live" + (rig.isEmpty() ? "" : "?rig=" + URLEncoder.encode(rig, UTF_8));
    }
}
