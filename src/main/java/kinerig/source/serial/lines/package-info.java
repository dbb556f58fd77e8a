/**
 * Readings from any sketch that prints numbers. Text has no checksum, so each line is judged by its neighbours before
 * it is believed: bytes become lines, lines become rows, and rows that fit become readings.
 */
@NullMarked
package kinerig.source.serial.lines;

import org.jspecify.annotations.NullMarked;
