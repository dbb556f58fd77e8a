/**
 * Drawings of mechanisms and line plots as SVG. Each picture stands alone, with no ids, style sheets or scripts, so
 * that any number can go in one page.
 */
@NullMarked
package kinerig.analysis.svg;

import org.jspecify.annotations.NullMarked;
