package kinerig.analysis.report;

import java.util.function.Consumer;
import kinerig.measure.Sample;
import org.jspecify.annotations.Nullable;

/** A whole recording against time, in bounded memory, and the stretch of it that is worth a closer look. */
final class TimeSurvey implements Consumer<Sample> {
    /** The speed needs a few samples before it means anything. */
    private static final long SETTLING_MICROS = 20_000;

    /** Samples by their number from 0, both ends included. */
    record Stretch(long from, long to) {}

    private record Mark(long index, long micros) {}

    final Envelope errors = new Envelope();
    final Envelope rpm = new Envelope();

    private final double cycleRad;
    private long samples;
    private long firstMicros;
    private long lastMicros;
    private double lastRad;

    // The ends of the last two whole cycles in one direction, and the crank angle at the later.
    private @Nullable Mark older;
    private Mark newer = new Mark(0, 0);
    private double markRad;
    private double direction;

    private @Nullable Stretch quickest;
    private long quickestMicros = Long.MAX_VALUE;

    TimeSurvey(Cycle cycle) {
        cycleRad = cycle.spanRad();
    }

    @Override
    public void accept(Sample sample) {
        firstMicros = samples == 0 ? sample.timeMicros : firstMicros;
        lastMicros = sample.timeMicros;
        if (sample.valid()) {
            errors.add(seconds(), sample.shownError());
        }
        if (lastMicros - firstMicros >= SETTLING_MICROS) {
            rpm.add(seconds(), sample.shownRpm());
        }
        if (samples == 0 || Math.abs(sample.crankRad - lastRad) > Math.PI) {
            older = null;
            mark(sample);
        } else if (Math.abs(sample.crankRad - markRad) >= cycleRad) {
            completeCycle(sample);
        }
        lastRad = sample.crankRad;
        samples++;
    }

    long samples() {
        return samples;
    }

    long firstMicros() {
        return firstMicros;
    }

    /** From the first sample to the latest. */
    double seconds() {
        return (lastMicros - firstMicros) / 1e6;
    }

    /** The two quickest cycles running, in which no pause or reversal can lie; or else the whole recording. */
    Stretch closeUp() {
        return quickest == null ? new Stretch(0, samples - 1) : quickest;
    }

    private void completeCycle(Sample sample) {
        double way = Math.signum(sample.crankRad - markRad);
        if (older != null && way == direction && sample.timeMicros - older.micros() < quickestMicros) {
            quickestMicros = sample.timeMicros - older.micros();
            quickest = new Stretch(older.index(), samples);
        }
        direction = way;
        older = newer;
        mark(sample);
    }

    private void mark(Sample sample) {
        newer = new Mark(samples, sample.timeMicros);
        markRad = sample.crankRad;
    }
}
