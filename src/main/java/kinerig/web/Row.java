package kinerig.web;

import java.nio.ByteBuffer;
import kinerig.measure.Sample;

/** What the page is told of one sample, in the users' units. {@code rows.js} reads what {@link #write} writes. */
final class Row {
    static final int BYTES = 40;

    private long timeMicros;
    private double crankDeg;
    private double predicted;
    private double error;
    private double statedError;
    private double errorPeak;
    private Sample.Validity validity = Sample.Validity.UNHOMED;
    private int assembly;

    /** Angles keep counting from turn to turn, so that the page can differentiate them. */
    void set(Sample sample, double errorPeak) {
        timeMicros = sample.timeMicros;
        crankDeg = Math.toDegrees(sample.crankRad);
        predicted = sample.follower.toUser(sample.predicted);
        error = sample.shownError();
        statedError = sample.shownStatedError();
        validity = sample.validity;
        assembly = sample.assembly;
        this.errorPeak = errorPeak;
    }

    void write(ByteBuffer out) {
        short validityCode = switch (validity) {
            case VALID -> 0;
            case UNHOMED -> 1;
            case UNREACHABLE -> 2;
        };
        out.putDouble(timeMicros / 1e6)
                .putDouble(crankDeg)
                .putDouble(predicted)
                .putFloat((float) error)
                .putFloat((float) statedError)
                .putFloat((float) errorPeak)
                .putShort(validityCode)
                .putShort((short) assembly);
    }
}
