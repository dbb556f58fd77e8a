/**
 * The commands. Each parses its arguments, calls another package and prints the result.
 */
@NullMarked
package kinerig.cli;

import org.jspecify.annotations.NullMarked;
