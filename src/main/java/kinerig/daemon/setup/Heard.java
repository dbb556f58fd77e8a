package kinerig.daemon.setup;

import java.util.List;
import kinerig.source.bridge.Hello;

/** What was found by listening to a port. */
sealed interface Heard {
    record Bridge(Hello hello) implements Heard {}

    /** {@code sample} is one of the lines, fit to print. */
    record Lines(int baud, List<String> columns, String sample) implements Heard {}

    /** {@code why} gives the cause and the remedy. */
    record Nothing(String why) implements Heard {}
}
