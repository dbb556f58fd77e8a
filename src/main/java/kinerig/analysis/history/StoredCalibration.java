package kinerig.analysis.history;

import kinerig.analysis.calibration.CalibrationResult;
import org.jspecify.annotations.Nullable;

/**
 * One calibration that was applied. This is the stored format, so keys may be added but never changed.
 *
 * @param number counts a rig's calibrations from 1. It gives their order, since a Pi's clock may be wrong.
 * @param applied when, as ISO 8601 in UTC
 * @param undone when it was undone, or null
 * @param file the rig file that it changed
 * @param backup the copy of that file as it was before
 */
public record StoredCalibration(
        int format,
        int number,
        String applied,
        @Nullable String undone,
        String file,
        String backup,
        CalibrationResult result) {
    /** The newest format that this release reads, and the one that it writes. */
    public static final int FORMAT = 1;

    StoredCalibration undoneAt(String time) {
        return new StoredCalibration(format, number, applied, time, file, backup, result);
    }
}
