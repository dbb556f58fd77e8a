/**
 * The rig file: what a rig is made of, how its sensors are scaled and where its readings come from. A rig is immutable,
 * and a changed file makes a new one.
 */
@NullMarked
package kinerig.rig;

import org.jspecify.annotations.NullMarked;
