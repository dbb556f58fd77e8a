package kinerig.journal.format;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What holds for the whole of a segment. The file has several copies, so that damage to one costs nothing.
 *
 * @param offsetMicros the wall clock minus the steady clock
 * @param run null outside a run
 */
public record Heading(
        Revision rig, long offsetMicros, @Nullable RunStart run) {
    public Heading {
        requireNonNull(rig);
    }

    /** The first sound copy in a segment file. */
    public static Optional<Heading> of(Path segment) throws IOException {
        try (FrameReader frames = new FrameReader(segment)) {
            for (Frame frame = frames.next(); frame != null; frame = frames.next()) {
                if (frame.kind() == Frame.HEADING) {
                    try {
                        return Optional.of(frame.json(Heading.class));
                    } catch (IllegalArgumentException malformed) {
                        frames.reject();
                    }
                }
            }
        }
        return Optional.empty();
    }
}
