package dev.romstack.api;

/** A matrix is singular to working precision. Callers that know what the matrix means catch it to say so. */
public final class SingularMatrixException extends NumericalException {
    public SingularMatrixException(String message) {
        super(message);
    }
}
