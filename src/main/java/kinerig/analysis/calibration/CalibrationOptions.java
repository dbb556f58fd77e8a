package kinerig.analysis.calibration;

import java.util.Locale;
import java.util.Set;

/**
 * What a calibration may change.
 *
 * @param hold keys that keep their value, such as {@code rod}, {@code mechanism.rod} or {@code crank.zero}
 */
public record CalibrationOptions(Level fit, Set<String> hold) {
    /** Each level adds to the one before. */
    public enum Level {
        /** Both zeros, both directions and the assembly. */
        ZEROS,
        /** The mechanism's lengths and angles too. */
        GEOMETRY,
        /** Delay, backlash, eccentricity and scale too, each where the data supports it. */
        ALL;

        /** As users type it. */
        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public CalibrationOptions {
        hold = Set.copyOf(hold);
    }

    /** With nothing held. */
    public CalibrationOptions(Level fit) {
        this(fit, Set.of());
    }
}
