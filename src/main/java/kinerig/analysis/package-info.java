/**
 * Sets what a rig did against what its theory predicts. Calibration, its history, drawings and reports are in the
 * packages beneath.
 */
@NullMarked
package kinerig.analysis;

import org.jspecify.annotations.NullMarked;
