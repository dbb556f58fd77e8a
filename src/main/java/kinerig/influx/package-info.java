/**
 * Ships the journal to InfluxDB 1, 2 or 3. It keeps no data of its own, so an outage costs nothing but time.
 */
@NullMarked
package kinerig.influx;

import org.jspecify.annotations.NullMarked;
