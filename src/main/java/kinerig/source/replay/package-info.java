/**
 * A recording played as if its rig were on the bench. It streams the table, so any length takes constant memory.
 */
@NullMarked
package kinerig.source.replay;

import org.jspecify.annotations.NullMarked;
