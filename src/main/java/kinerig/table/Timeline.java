package kinerig.table;

import java.util.List;
import kinerig.measure.Reading;

/** Turns a column's times into microseconds that start at zero and rise strictly, whatever the logger's clock did. */
final class Timeline {
    /** A leap of four months is a clock being set. */
    private static final double MAX_STEP_SECONDS = 1e7;

    private double originSeconds = Double.NaN;
    private double lastSeconds;
    private long originMicros;
    private long lastMicros = -1;
    private long lastStepMicros = 1;
    private long breaks;
    private long firstBreakLine;

    /** Gives the reading its time, and marks it where the clock started again. */
    void stamp(Reading reading, double seconds, long line) {
        double step = seconds - lastSeconds;
        if (Double.isNaN(originSeconds)) {
            originSeconds = seconds;
        } else if (Math.abs(step + ClockTime.DAY_SECONDS) < 60 && seconds < 60) {
            originSeconds -= ClockTime.DAY_SECONDS;
        } else if (step < 0 || step > MAX_STEP_SECONDS) {
            originSeconds = seconds;
            originMicros = lastMicros + lastStepMicros;
            firstBreakLine = breaks++ == 0 ? line : firstBreakLine;
            reading.flags |= Reading.RESTART;
        }
        reading.timeMicros = Math.max(lastMicros + 1, originMicros + Math.round(1e6 * (seconds - originSeconds)));
        lastStepMicros = Math.min(reading.timeMicros - lastMicros, 1_000_000);
        lastMicros = reading.timeMicros;
        lastSeconds = seconds;
    }

    boolean goesBack(double seconds) {
        return seconds < lastSeconds;
    }

    List<String> notes() {
        return breaks == 0
                ? List.of()
                : List.of("the time starts again at line " + firstBreakLine
                        + (breaks > 1 ? " and in " + Skips.rows(breaks - 1) + " after it" : "")
                        + ": the parts were joined end to end, though their zeros may differ");
    }
}
