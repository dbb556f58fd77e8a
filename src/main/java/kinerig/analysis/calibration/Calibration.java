package kinerig.analysis.calibration;

import kinerig.rig.Rig;

/**
 * A finished calibration. Nothing has been saved.
 *
 * @param before the rig as it was given
 * @param after the calibrated rig, whose {@link Rig#text} is the file to save
 */
public record Calibration(Rig before, Rig after, CalibrationResult result) {}
