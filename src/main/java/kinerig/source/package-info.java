/**
 * Where readings come from and drive commands go. Real, simulated and replayed rigs stand behind one interface.
 */
@NullMarked
package kinerig.source;

import org.jspecify.annotations.NullMarked;
