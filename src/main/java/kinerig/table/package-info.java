/**
 * Users' tables in and out. It reads text and xlsx files as people really save them, refusing whatever is ambiguous,
 * and writes recordings as CSV.
 */
@NullMarked
package kinerig.table;

import org.jspecify.annotations.NullMarked;
