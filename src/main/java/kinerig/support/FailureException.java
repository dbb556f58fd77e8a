package kinerig.support;

/** Sound input that could not be acted on, such as a port in use. The message names the cause and the remedy. */
public class FailureException extends RuntimeException {
    public FailureException(String message) {
        super(message);
    }

    public FailureException(String message, Throwable cause) {
        super(message, cause);
    }
}
