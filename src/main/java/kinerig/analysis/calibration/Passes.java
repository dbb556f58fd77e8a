package kinerig.analysis.calibration;

import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import kinerig.analysis.Comparison;
import kinerig.analysis.ComparisonResult;
import kinerig.measure.Reading;
import kinerig.measure.Recording;
import kinerig.measure.Sample;
import kinerig.measure.Tracker;
import kinerig.rig.Rig;

/** The passes that a calibration makes over every row of a recording, none of which holds more than a chunk of it. */
final class Passes {
    private static final int CHUNK = 4096;

    /** Takes one row, with its time counted from the first. */
    interface RowSink {
        void add(double seconds, double crank, double follower, boolean startsStretch);
    }

    private final Recording recording;
    private final DoubleConsumer progress;
    private double done;

    Passes(Recording recording, DoubleConsumer progress) {
        this.recording = recording;
        this.progress = progress;
    }

    /** Compares as {@code compare} does, and hands on each row. Progress goes on to {@code upTo}. */
    ComparisonResult compare(Rig rig, double upTo, RowSink rows) {
        Comparison comparison = new Comparison(rig);
        Tracker tracker = Tracker.homed(rig);
        Sample sample = new Sample();
        long[] firstMicros = {Long.MIN_VALUE};
        pass(upTo, reading -> {
            tracker.step(reading, sample);
            comparison.accept(sample);
            firstMicros[0] = firstMicros[0] == Long.MIN_VALUE ? reading.timeMicros : firstMicros[0];
            rows.add(
                    (reading.timeMicros - firstMicros[0]) / 1e6,
                    sample.crankReading,
                    sample.followerReading,
                    reading.has(Reading.RESTART | Reading.GAP | Reading.MISSED_EDGES));
        });
        return comparison.result();
    }

    /** The same, handing the rows on in chunks. */
    ComparisonResult compareInChunks(Rig rig, double upTo, Consumer<Rows> chunks) {
        RowBuffer buffer = new RowBuffer(CHUNK);
        ComparisonResult result = compare(rig, upTo, (seconds, crank, follower, startsStretch) -> {
            if (buffer.isFull()) {
                chunks.accept(buffer.rows(recording.timed(), rig.crank().step()));
                buffer.truncate(0);
            }
            buffer.add(seconds, crank, follower, startsStretch);
        });
        if (buffer.size() > 0) {
            chunks.accept(buffer.rows(recording.timed(), rig.crank().step()));
        }
        return result;
    }

    /** Compares as if these rows, counted from 0, were not in the recording. */
    ComparisonResult compareWithout(Rig rig, double upTo, BitSet skipped) {
        Comparison comparison = new Comparison(rig);
        Tracker tracker = Tracker.homed(rig);
        Sample sample = new Sample();
        int[] row = {0};
        pass(upTo, reading -> {
            if (!skipped.get(row[0]++)) {
                tracker.step(reading, sample);
                comparison.accept(sample);
            }
        });
        return comparison.result();
    }

    void reach(double fraction) {
        done = fraction;
        progress.accept(fraction);
    }

    private void pass(double upTo, Consumer<Reading> action) {
        double from = done;
        double size = Math.max(1, recording.estimatedSize());
        long[] count = {0};
        recording.forEach(reading -> {
            action.accept(reading);
            if (++count[0] % CHUNK == 0) {
                progress.accept(from + (upTo - from) * Math.min(1, count[0] / size));
            }
        });
        reach(upTo);
    }
}
