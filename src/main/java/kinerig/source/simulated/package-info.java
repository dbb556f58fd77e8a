/**
 * A seeded rig with the flaws of a real one, turned by a motor or a hand. It runs inside the control thread's poll, so
 * it is exactly repeatable.
 */
@NullMarked
package kinerig.source.simulated;

import org.jspecify.annotations.NullMarked;
