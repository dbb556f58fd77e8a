/**
 * The journal's files: segments of checksummed frames, and the blocks of readings in them. Each block holds the state
 * from which its readings are worked out, so it can be read alone.
 */
@NullMarked
package kinerig.journal.format;

import org.jspecify.annotations.NullMarked;
