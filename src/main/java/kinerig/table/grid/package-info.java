/**
 * Text files and workbooks as rows of cells, and the numbers, units and clock times written in them. Nothing here knows
 * what a column means.
 */
@NullMarked
package kinerig.table.grid;

import org.jspecify.annotations.NullMarked;
