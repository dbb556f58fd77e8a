/** Times the real control loop on simulated rigs, and judges the result for a technician. */
@NullMarked
package kinerig.control.latency;

import org.jspecify.annotations.NullMarked;
