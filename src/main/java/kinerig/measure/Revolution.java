package kinerig.measure;

import org.jspecify.annotations.Nullable;

/**
 * What was measured over one whole turn of the crank, in the users' units.
 *
 * @param timeMicros when the turn ended
 * @param rpm the mean speed: negative when clockwise
 * @param fluctuation the highest speed minus the lowest, over the mean
 * @param travel the follower's stroke or swing
 * @param timeRatio the crank angle of the longer stroke over that of the shorter; null if the follower goes round or
 *     stands still
 */
public record Revolution(
        long timeMicros,
        double rpm,
        double fluctuation,
        double rmsError,
        double peakError,
        double travel,
        @Nullable Double timeRatio) {}
