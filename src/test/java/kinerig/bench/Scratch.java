package kinerig.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import kinerig.support.DataFolder;

/** A folder for a benchmark's files, under target/ so that it is on a real disk. Closing deletes it. */
record Scratch(Path folder) implements AutoCloseable {
    static Scratch make() throws IOException {
        return new Scratch(Files.createTempDirectory(Path.of("target"), "bench"));
    }

    DataFolder data() {
        return new DataFolder(folder.resolve("data"));
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
