/**
 * The append-only record on disk of each rig's readings and events, and the named runs within it. It is also the queue
 * for InfluxDB: its blocks each stand alone, and it remembers which of them have been shipped.
 */
@NullMarked
package kinerig.journal;

import org.jspecify.annotations.NullMarked;
