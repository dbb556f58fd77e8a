package kinerig.daemon;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static kinerig.testing.DaemonProcess.patiently;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A real Unix datagram socket, listened on as systemd does. */
final class NotifySocket implements AutoCloseable {
    private final Process socat;
    private final Path heard;
    private final String name;

    NotifySocket(Path folder, boolean isAbstract) throws IOException {
        Path path = folder.resolve("notify");
        heard = folder.resolve("heard");
        name = (isAbstract ? "@" : "") + path;
        socat = new ProcessBuilder("socat", "-u", (isAbstract ? "ABSTRACT-RECV:" : "UNIX-RECV:") + path, "STDOUT")
                .redirectOutput(heard.toFile())
                .start();
        patiently()
                .until(() ->
                        Files.readString(Path.of("/proc/net/unix"), ISO_8859_1).contains(name));
    }

    String name() {
        return name;
    }

    List<String> lines() throws IOException {
        return Files.readAllLines(heard);
    }

    @Override
    public void close() {
        socat.destroyForcibly();
    }
}
