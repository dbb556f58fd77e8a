/**
 * Mechanisms as pure mathematics: position, derivatives, drawings and design figures. It does no I/O and is usable as a
 * library.
 */
@NullMarked
package kinerig.kinematics;

import org.jspecify.annotations.NullMarked;
