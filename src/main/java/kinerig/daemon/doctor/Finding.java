package kinerig.daemon.doctor;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/**
 * The result of one check.
 *
 * @param subject what was checked: a rig's id, or a word such as {@code disk}
 * @param text what was found, with the remedy if something is wrong
 */
public record Finding(Verdict verdict, String subject, String text) {
    /** How much it matters. */
    public enum Verdict {
        OK,
        /** It was not checked, and the text says why. */
        SKIP,
        /** The daemon will work, but less well. */
        WARN,
        FAIL;

        @JsonValue
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static Finding ok(String subject, String text) {
        return new Finding(Verdict.OK, subject, text);
    }

    static Finding skip(String subject, String text) {
        return new Finding(Verdict.SKIP, subject, text);
    }

    static Finding warn(String subject, String text) {
        return new Finding(Verdict.WARN, subject, text);
    }

    static Finding fail(String subject, String text) {
        return new Finding(Verdict.FAIL, subject, text);
    }

    static Finding of(boolean ok, String subject, String text) {
        return ok ? ok(subject, text) : fail(subject, text);
    }
}
