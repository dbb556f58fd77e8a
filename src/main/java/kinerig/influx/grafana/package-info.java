/** The Grafana dashboards, and the files that provision them. Nothing here talks to Grafana. */
@NullMarked
package kinerig.influx.grafana;

import org.jspecify.annotations.NullMarked;
