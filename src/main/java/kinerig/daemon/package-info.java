/**
 * Builds the parts, and starts and stops them in order. It also watches the rig files and talks to systemd.
 */
@NullMarked
package kinerig.daemon;

import org.jspecify.annotations.NullMarked;
