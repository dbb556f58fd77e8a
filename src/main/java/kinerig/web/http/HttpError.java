package kinerig.web.http;

import io.javalin.http.HttpStatus;

/** A request that is turned down. The message names the cause and the remedy, and is all that the caller sees. */
public final class HttpError extends RuntimeException {
    private final HttpStatus status;

    public HttpError(HttpStatus status, String message) {
        super(message);
        this.status = status;
    }

    public HttpStatus status() {
        return status;
    }
}
