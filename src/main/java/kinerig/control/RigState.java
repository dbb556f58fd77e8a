package kinerig.control;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a rig is doing, in a word. Where several hold, the first of them is given. */
public enum RigState {
    /** Stopped by a trip, until the operator resets it. */
    TRIPPED,
    /** No reading has come yet. */
    WAITING,
    /** Readings came, and have stopped. */
    STALE,
    /** The motor is powered. */
    DRIVING,
    NEEDS_HOMING,
    /** The motor has been stopped, and the crank is not yet at rest. */
    COASTING,
    /** Turned by hand. */
    TURNING,
    IDLE;

    /** The name for people and JSON, such as {@code needs-homing}. */
    @JsonValue
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
