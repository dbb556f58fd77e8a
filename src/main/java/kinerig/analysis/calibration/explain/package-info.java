/**
 * Fits everything that might be wrong, and then looks for the fewest effects that do as well. It also finds their
 * rivals, the glitches and any slip.
 */
@NullMarked
package kinerig.analysis.calibration.explain;

import org.jspecify.annotations.NullMarked;
