package kinerig.journal.store;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import kinerig.journal.format.Block;
import kinerig.journal.format.Frame;
import kinerig.journal.format.FrameReader;
import kinerig.journal.format.Heading;
import kinerig.journal.format.Note;
import kinerig.journal.format.PointSink;
import kinerig.journal.format.Ranges.Range;
import kinerig.journal.format.Revision;
import kinerig.journal.format.Segment;
import kinerig.journal.format.Workings;
import kinerig.rig.Rig;
import kinerig.support.InputException;

/** Works stretches of the journal out into points. A stretch gives the same points whenever it is read. */
final class PointReader {
    private static final int CACHED = 128;

    private record Context(PointSink.Origin origin, Rig rig) {}

    private final long spacingMicros;
    private final Block block = new Block();
    private final Map<Shelved, Context> contexts = new HashMap<>();
    private final Map<Revision, Rig> rigs = new HashMap<>();

    PointReader(long spacingMicros) {
        this.spacingMicros = spacingMicros;
    }

    /** Reads until the range ends or the sink is full, and gives the position reached. Damage is noted and passed. */
    long read(Shelved shelved, Range range, PointSink sink) throws IOException {
        Context context = context(shelved);
        sink.origin(context.origin());
        Workings workings = new Workings(context.rig(), spacingMicros);
        try (FrameReader frames = new FrameReader(shelved.segment().path(), range.from(), range.to())) {
            Frame frame;
            do {
                frame = frames.next();
                if (frame != null && !give(frame, workings, sink)) {
                    frames.reject();
                }
            } while (frame != null && !sink.full());
            if (frame == null) {
                // The file may have been cut short since it was written.
                frames.damage().add(frames.position(), range.to());
            }
            shelved.damaged(frames.damage(), "they are damaged");
            return frame == null ? range.to() : frames.position();
        }
    }

    private boolean give(Frame frame, Workings workings, PointSink sink) {
        try {
            if (frame.kind() == Frame.BLOCK) {
                return block.decode(frame) && workings.replay(block, sink);
            } else if (frame.kind() == Frame.EVENT) {
                Note.Happening event = frame.json(Note.Happening.class);
                sink.event(event.timeMicros(), event.kind(), event.text());
            } else if (frame.kind() == Frame.FIGURES) {
                Note.Figures figures = frame.json(Note.Figures.class);
                sink.figures(figures.timeMicros(), figures.figures());
            }
            return true;
        } catch (IllegalArgumentException malformed) {
            return false;
        }
    }

    private Context context(Shelved shelved) throws IOException {
        Context known = contexts.get(shelved);
        if (known != null) {
            return known;
        }
        Segment segment = shelved.segment();
        Heading heading = Heading.of(segment.path())
                .orElseThrow(() -> new IOException("the file has no sound heading, or is from a later kinerig"));
        Revision revision = heading.rig();
        long offsetNanos = heading.offsetMicros() * 1000 + segment.number() % 1000;
        Context context = new Context(
                new PointSink.Origin(revision.id(), revision.source(), segment.run(), offsetNanos), rig(revision));
        if (contexts.size() >= CACHED) {
            contexts.clear();
            rigs.clear();
        }
        contexts.put(shelved, context);
        return context;
    }

    private Rig rig(Revision revision) throws IOException {
        try {
            return rigs.computeIfAbsent(revision, Revision::parse);
        } catch (InputException e) {
            throw new IOException("the rig file stored with them is refused: " + e.getMessage(), e);
        }
    }
}
