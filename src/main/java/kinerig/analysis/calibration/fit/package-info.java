/**
 * The model of a rig's errors, and least squares on it. It finds its own starting point, and judges how far the noise
 * could sway a fit.
 */
@NullMarked
package kinerig.analysis.calibration.fit;

import org.jspecify.annotations.NullMarked;
