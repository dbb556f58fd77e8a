package kinerig.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A real file system of 1 MB. It is in a mount namespace of its own, so nothing stays mounted however a test ends. */
public final class SmallDisk implements AutoCloseable {
    private final Path folder;
    private final Process namespace;

    /** Aborts the test where the kernel allows no namespaces, as in most containers. */
    public SmallDisk(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        namespace = new ProcessBuilder("unshare", "--map-root-user", "--mount", "cat").start();
        assumeTrue(echoes(namespace), "this user may not make a mount namespace");
        shell("mount -t tmpfs -o size=1m tmpfs \"$1\"");
    }

    /** The words to put before a command that is to see the disk. */
    public List<String> wrapper() {
        return List.of("nsenter", "--target", "" + namespace.pid(), "--user", "--mount", "--preserve-credentials");
    }

    public void fill() throws IOException {
        shell("! cat /dev/zero > \"$1/filler\"");
    }

    public void free() throws IOException {
        shell("rm \"$1/filler\"");
    }

    /** The kernel refuses to make it read-only while a file on it is open for writing. */
    public void setWritable(boolean writable) throws IOException {
        shell("mount -t tmpfs --options-mode ignore -o remount," + (writable ? "rw" : "ro") + " tmpfs \"$1\"");
    }

    private static boolean echoes(Process cat) {
        try {
            cat.getOutputStream().write('\n');
            cat.getOutputStream().flush();
            return cat.getInputStream().read() == '\n';
        } catch (IOException ended) {
            return false;
        }
    }

    private void shell(String script) throws IOException {
        List<String> command = new ArrayList<>(wrapper());
        command.addAll(List.of("sh", "-c", script, "sh", folder.toString()));
        Process shell = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(shell.getInputStream().readAllBytes(), UTF_8);
        assertThat(shell.onExit().join().exitValue()).as(output).isZero();
    }

    @Override
    public void close() {
        namespace.destroyForcibly().onExit().join();
    }
}
