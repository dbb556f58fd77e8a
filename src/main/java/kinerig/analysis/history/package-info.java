/**
 * Applies calibrations to rig files and keeps each with its data and result. From these it shows drift and undoes the
 * last.
 */
@NullMarked
package kinerig.analysis.history;

import org.jspecify.annotations.NullMarked;
