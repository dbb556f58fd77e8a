/**
 * Turns a recording of any length into a few thousand rows in arrays, with the crank's speed at each. It knows nothing
 * of mechanisms.
 */
@NullMarked
package kinerig.analysis.calibration.rows;

import org.jspecify.annotations.NullMarked;
