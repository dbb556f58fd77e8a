/**
 * Serial ports, and sketches that print their readings as lines of text. Port handling and device time are shared with the bridge.
 */
@NullMarked
package kinerig.source.serial;

import org.jspecify.annotations.NullMarked;
