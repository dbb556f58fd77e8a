package kinerig.daemon;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import kinerig.support.InputException;
import kinerig.support.TextFiles;

/** Finds the rig files among the files and folders that a user named. */
public final class RigFolders {
    private RigFolders() {}

    /**
     * Each named file, and the {@code .toml} files directly in each named folder, in order of name.
     *
     * @throws InputException if a folder cannot be read
     */
    public static List<Path> files(List<Path> named) {
        Set<Path> files = new LinkedHashSet<>();
        for (Path path : named) {
            if (!Files.isDirectory(path)) {
                files.add(path.normalize());
                continue;
            }
            try (Stream<Path> entries = Files.list(path)) {
                entries.filter(RigFolders::isRigFile)
                        .sorted()
                        .map(Path::normalize)
                        .forEach(files::add);
            } catch (IOException e) {
                throw new InputException(path + ": " + TextFiles.cause(e), e);
            } catch (UncheckedIOException midway) {
                throw new InputException(
                        path + ": " + TextFiles.cause(Objects.requireNonNull(midway.getCause())), midway);
            }
        }
        return List.copyOf(files);
    }

    /** Editors and macOS leave hidden files beside the real ones. */
    private static boolean isRigFile(Path path) {
        String name = String.valueOf(path.getFileName());
        return name.toLowerCase(Locale.ROOT).endsWith(".toml") && !name.startsWith(".") && Files.isRegularFile(path);
    }
}
