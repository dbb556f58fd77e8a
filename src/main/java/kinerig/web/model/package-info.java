/**
 * Describes any mechanism to the page: what to draw, over what range, and the theory to set beside measurement. It has
 * no case for any one type.
 */
@NullMarked
package kinerig.web.model;

import org.jspecify.annotations.NullMarked;
