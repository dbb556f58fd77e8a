package kinerig.journal.format;

import java.io.IOException;

/** What a pass over stretches of the journal finds in them. */
public final class Survey {
    private final Block block = new Block();
    private long readings;
    private long homed;
    private long endMicros = Long.MIN_VALUE;

    /** Adds a stretch of a segment, and gives the damage in it. */
    public Ranges cover(Segment segment, long from, long to) throws IOException {
        try (FrameReader frames = new FrameReader(segment.path(), from, to)) {
            for (Frame frame = frames.next(); frame != null; frame = frames.next()) {
                if (frame.kind() == Frame.BLOCK && block.decode(frame)) {
                    readings += block.size();
                    homed += block.homed();
                    endMicros = Math.max(endMicros, block.endMicros());
                }
            }
            return frames.damage();
        }
    }

    public long readings() {
        return readings;
    }

    public long homed() {
        return homed;
    }

    /** The time of the last reading, or the given time if that is later. */
    public long endMicros(long earliestMicros) {
        return Math.max(earliestMicros, endMicros);
    }
}
