package kinerig.journal.format;

import static java.util.Objects.requireNonNull;

/**
 * What is known of a run from its first moment.
 *
 * @param number puts runs in order, whatever the wall clock said
 * @param startMicros on the steady clock, like the run's readings
 * @param offsetMicros the wall clock minus the steady clock, which is held for the whole run
 */
public record RunStart(String id, long number, String label, String notes, long startMicros, long offsetMicros) {
    public RunStart {
        requireNonNull(id);
        requireNonNull(label);
        requireNonNull(notes);
    }
}
