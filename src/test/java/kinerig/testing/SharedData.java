package kinerig.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** Recordings, tables and schemas that other people made, which stay outside the project. */
public final class SharedData {
    private SharedData() {}

    /**
     * A file such as {@code data/locomotive/Test1_5pt5V}. The test is skipped, saying so, if the folder is not there.
     */
    public static Path file(String name) {
        String folder = System.getProperty("kinerig.shared", "");
        assumeTrue(!folder.isEmpty(), "needs outside data: name its folder with -Dkinerig.shared");
        return Path.of(folder, name);
    }
}
