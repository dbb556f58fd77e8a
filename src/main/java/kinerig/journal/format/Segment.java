package kinerig.journal.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One file of the journal: one rig, under one revision and one clock offset, in one run or none.
 *
 * @param number rises from file to file, so age does not depend on the wall clock
 * @param run the run's id. It is in the file's name, so that no damage can expose a run to the size cap.
 */
public record Segment(Path path, long number, @Nullable String run) {
    private static final Pattern NAME = Pattern.compile("(\\d{8,15})(?:\\.(" + RunIds.PATTERN + "))?\\.kj");

    public static Segment in(Path folder, long number, @Nullable String run) {
        String name = String.format(Locale.ROOT, "%08d%s.kj", number, run == null ? "" : "." + run);
        return new Segment(folder.resolve(name), number, run);
    }

    /** The segments in a folder, oldest first. */
    public static List<Segment> list(Path folder) throws IOException {
        if (Files.notExists(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.flatMap(Segment::named)
                    .sorted(Comparator.comparingLong(Segment::number))
                    .toList();
        }
    }

    private static Stream<Segment> named(Path file) {
        Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
        return name.matches()
                ? Stream.of(new Segment(file, Long.parseLong(name.group(1)), name.group(2)))
                : Stream.of();
    }
}
