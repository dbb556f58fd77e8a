/**
 * The fixed-rate loop that works out every reading, and the speed control, homing and trips of each rig. Its thread
 * never waits, locks, logs or allocates, and when in doubt it stops the motor.
 *
 * <p>Other threads give a {@link RigController} commands, which become the one {@link Order} in force. Each tick, the
 * rig's {@link RigWorker} reads through its {@link Intake}, has the {@link Pilot} find the drive and the {@link Guard}
 * check it, and publishes a {@link Snapshot}.
 */
@NullMarked
package kinerig.control;

import org.jspecify.annotations.NullMarked;
