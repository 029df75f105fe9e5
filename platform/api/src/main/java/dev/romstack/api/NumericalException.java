package dev.romstack.api;

/** The input is well formed but the mathematics refuses: no solution, or no convergence. The exit status is 3. */
public class NumericalException extends RuntimeException {
    public NumericalException(String message) {
        super(message);
    }

    public NumericalException(String message, Throwable cause) {
        super(message, cause);
    }
}
