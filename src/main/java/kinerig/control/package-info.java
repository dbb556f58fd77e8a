/**
 * The fixed-rate loop that works out every reading, and the speed control, homing and trips of each rig. Its thread
 * never waits, locks, logs or allocates, and when in doubt it stops the motor.
 */
@NullMarked
package kinerig.control;

import org.jspecify.annotations.NullMarked;
