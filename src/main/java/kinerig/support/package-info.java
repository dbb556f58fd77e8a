/**
 * Small tools that every other package shares: text, units, settings, files, clocks and queues. None of them knows what
 * a rig is.
 */
@NullMarked
package kinerig.support;

import org.jspecify.annotations.NullMarked;
