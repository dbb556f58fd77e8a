/**
 * A rig wired straight to a Raspberry Pi: encoders, index and emergency stop in, direction and hardware PWM out. Only
 * {@code Pi4jPins} needs a Pi; the rest works on any files that look like one's.
 */
@NullMarked
package kinerig.source.gpio;

import org.jspecify.annotations.NullMarked;
