package kinerig.support;

/** A user's mistake in a file, an argument or a request. The message names the place, the cause and the remedy. */
public class InputException extends RuntimeException {
    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
