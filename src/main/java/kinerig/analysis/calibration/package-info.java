/**
 * Finds what a rig really is from a recording: its zeros, lengths and flaws, and how sure each is. It changes no file;
 * docs/calibration-method.md explains the statistics.
 */
@NullMarked
package kinerig.analysis.calibration;

import org.jspecify.annotations.NullMarked;
