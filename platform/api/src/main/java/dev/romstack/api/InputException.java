package dev.romstack.api;

/** The user's input is wrong. The message names file, place, cause and remedy; the exit status is 2. */
public final class InputException extends RuntimeException {
    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
