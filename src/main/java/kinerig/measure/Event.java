package kinerig.measure;

import java.util.Locale;

/**
 * Something that happened to a rig and is worth a line in its log.
 *
 * @param text one sentence for people, with the cause and the remedy where something is wrong
 */
public record Event(Kind kind, String text) {
    /** What sort of thing happened. The names are stored, so they never change. */
    public enum Kind {
        CONNECTED,
        DISCONNECTED,
        RESTART,
        HOMING,
        COMMAND,
        TRIP,
        RESET,
        RIG_CHANGED,
        CALIBRATION,
        RUN_START,
        RUN_END,
        CLOCK_STEP,
        WARNING;

        /** The name in JSON and InfluxDB. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
