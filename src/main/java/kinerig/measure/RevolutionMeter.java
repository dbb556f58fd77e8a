package kinerig.measure;

import java.nio.ByteBuffer;
import kinerig.support.Angles;
import org.jspecify.annotations.Nullable;

/** Sums samples up turn by turn. A turn in which any sample is not valid, or the crank angle jumps, is left out. */
public final class RevolutionMeter {
    /** What {@link #save} writes. */
    public static final int STATE_BYTES = 17 * 8;

    private final Extreme top = new Extreme();
    private final Extreme bottom = new Extreme();
    private long samples;
    private long startMicros;
    private double startRad;
    private double lastRad;
    private double startPredicted;
    private double squares;
    private double peak;
    private double slowest;
    private double fastest;

    /** Gives the turn that this sample completes, if it does. Only then does it allocate. */
    public @Nullable Revolution add(Sample sample) {
        if (!sample.valid() || Math.abs(sample.crankRad - lastRad) > Math.PI) {
            reset();
        }
        lastRad = sample.crankRad;
        if (!sample.valid()) {
            return null;
        }
        Revolution done = null;
        if (samples > 0 && Math.abs(sample.crankRad - startRad) >= Angles.TURN - 1e-9) {
            done = finish(sample);
            reset();
        }
        if (samples == 0) {
            begin(sample);
        }
        samples++;
        squares += sample.error * sample.error;
        peak = Math.max(peak, Math.abs(sample.error));
        slowest = Math.min(slowest, sample.speedRadPerS);
        fastest = Math.max(fastest, sample.speedRadPerS);
        top.offer(sample.measured, sample.crankRad);
        bottom.offer(-sample.measured, sample.crankRad);
        return done;
    }

    /** Leaves out the turn under way, as when the rig has changed. */
    public void reset() {
        samples = 0;
    }

    private void begin(Sample sample) {
        startMicros = sample.timeMicros;
        startRad = sample.crankRad;
        startPredicted = sample.predicted;
        squares = 0;
        peak = 0;
        slowest = sample.speedRadPerS;
        fastest = sample.speedRadPerS;
        top.value = Double.NEGATIVE_INFINITY;
        bottom.value = Double.NEGATIVE_INFINITY;
    }

    private Revolution finish(Sample end) {
        double radPerS = 1e6 * (end.crankRad - startRad) / Math.max(1, end.timeMicros - startMicros);
        double travel = top.value + bottom.value;
        double outward = Angles.positive(top.crankRad() - bottom.crankRad());
        double shorter = Math.min(outward, Angles.TURN - outward);
        boolean cameBack = Math.abs(end.predicted - startPredicted) < travel / 2 && shorter > 0.01;
        return new Revolution(
                end.timeMicros,
                radPerS * Angles.RPM_PER_RAD_PER_S,
                (fastest - slowest) / Math.abs(radPerS),
                end.follower.toUser(Math.sqrt(squares / samples)),
                end.follower.toUser(peak),
                end.follower.toUser(travel),
                cameBack ? (Double) ((Angles.TURN - shorter) / shorter) : null);
    }

    /** The layout is part of the journal's format. */
    public void save(ByteBuffer out) {
        out.putLong(samples)
                .putLong(startMicros)
                .putDouble(startRad)
                .putDouble(lastRad)
                .putDouble(startPredicted);
        out.putDouble(squares).putDouble(peak).putDouble(slowest).putDouble(fastest);
        top.save(out);
        bottom.save(out);
    }

    public void load(ByteBuffer in) {
        samples = in.getLong();
        startMicros = in.getLong();
        startRad = in.getDouble();
        lastRad = in.getDouble();
        startPredicted = in.getDouble();
        squares = in.getDouble();
        peak = in.getDouble();
        slowest = in.getDouble();
        fastest = in.getDouble();
        top.load(in);
        bottom.load(in);
    }

    /** The highest value and where it was. An encoder flattens a dead centre, so that is the middle of the flat. */
    private static final class Extreme {
        double value;
        private double firstRad;
        private double behindRad;
        private double aheadRad;

        void offer(double candidate, double crankRad) {
            if (candidate > value) {
                value = candidate;
                firstRad = crankRad;
                behindRad = 0;
                aheadRad = 0;
            } else if (candidate == value) {
                double from = Angles.wrap(crankRad - firstRad);
                behindRad = Math.min(behindRad, from);
                aheadRad = Math.max(aheadRad, from);
            }
        }

        double crankRad() {
            return firstRad + (behindRad + aheadRad) / 2;
        }

        void save(ByteBuffer out) {
            out.putDouble(value).putDouble(firstRad).putDouble(behindRad).putDouble(aheadRad);
        }

        void load(ByteBuffer in) {
            value = in.getDouble();
            firstRad = in.getDouble();
            behindRad = in.getDouble();
            aheadRad = in.getDouble();
        }
    }
}
