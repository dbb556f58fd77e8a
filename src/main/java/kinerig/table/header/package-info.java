/**
 * Finds a table's header, and which columns its words or the user's request point to. It refuses where it would have to
 * guess.
 */
@NullMarked
package kinerig.table.header;

import org.jspecify.annotations.NullMarked;
