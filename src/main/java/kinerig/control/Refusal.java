package kinerig.control;

import kinerig.support.InputException;

/** A command that was not carried out, and changed nothing. The message gives the cause and the remedy. */
public final class Refusal extends InputException {
    /** Whether the command or the moment was wrong. */
    public enum Kind {
        /** A value is not a number or is out of range. */
        BAD_VALUE,
        /** The rig cannot do it, now or at all. */
        WRONG_STATE
    }

    private final Kind kind;

    private Refusal(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    static Refusal badValue(String message) {
        return new Refusal(Kind.BAD_VALUE, message);
    }

    static Refusal wrongState(String message) {
        return new Refusal(Kind.WRONG_STATE, message);
    }

    public Kind kind() {
        return kind;
    }
}
