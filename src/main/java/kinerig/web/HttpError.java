package kinerig.web;

import io.javalin.http.HttpStatus;

/** A request that is turned down. The message names the cause and the remedy, and is all that the caller sees. */
final class HttpError extends RuntimeException {
    private final HttpStatus status;

    HttpError(HttpStatus status, String message) {
        super(message);
        this.status = status;
    }

    HttpStatus status() {
        return status;
    }
}
