package kinerig.source.serial;

import java.io.IOException;

/** A port that cannot be used just now. The message names the port, the cause and the remedy. */
public final class PortException extends IOException {
    public PortException(String message) {
        super(message);
    }
}
