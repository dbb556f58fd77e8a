/**
 * Readings, samples, and the step from one to the other. The step has no clock or I/O, so a recording gives the same
 * numbers as the live run.
 */
@NullMarked
package kinerig.measure;

import org.jspecify.annotations.NullMarked;
