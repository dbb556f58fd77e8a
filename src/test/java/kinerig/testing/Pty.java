package kinerig.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/**
 * A real serial port, made by socat, with the test as the device at its far end. What is written before the port is
 * opened waits there. Closing it is pulling the plug, and a new one at the same path is plugging it in again.
 */
public final class Pty implements AutoCloseable {
    private final Path port;
    private final Process socat;

    /** Makes a port at this path, in a temporary folder. */
    public Pty(Path port) {
        this.port = port;
        try {
            Files.deleteIfExists(port);
            socat = new ProcessBuilder("socat", "STDIO", "pty,raw,echo=0,link=" + port)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        await().pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofSeconds(60))
                .until(() -> Files.exists(port));
    }

    /** The name to open. */
    public Path port() {
        return port;
    }

    public void write(String text) {
        write(text.getBytes(UTF_8));
    }

    /** Sends bytes as the device. Past about 64 kB that nobody has read, it waits. */
    public void write(byte[] bytes) {
        try {
            toHost().write(bytes);
            toHost().flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The device's output, which needs flushing. */
    public OutputStream toHost() {
        return socat.getOutputStream();
    }

    /** What the host has written to the port. */
    public InputStream fromHost() {
        return socat.getInputStream();
    }

    @Override
    public void close() {
        // The link goes first, since another test's new port may take this one's number.
        try {
            Files.deleteIfExists(port);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            socat.toHandle().destroyForcibly();
            socat.onExit().join();
        }
    }
}
