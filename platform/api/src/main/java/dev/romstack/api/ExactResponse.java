package dev.romstack.api;

import no.uib.cipr.matrix.DenseMatrix;

/**
 * A stable continuous-time model that knows the transfer function G of the equation that it discretises. Errors are then
 * measured against G, and so include the discretisation's.
 */
public interface ExactResponse extends Model {
    int inputs();

    int outputs();

    /** Writes G(iω) for ω ≥ 0 in rad/s, as two matrices of outputs × inputs. Thread-safe. */
    void response(double frequency, DenseMatrix real, DenseMatrix imaginary);

    /** The frequencies between which G has its features. */
    Band band();

    /** A range of frequencies in rad/s. */
    record Band(double from, double to) {
        public Band {
            if (!(from > 0 && from < to && Double.isFinite(to))) {
                throw new IllegalArgumentException("a band needs 0 < from < to, got " + from + " and " + to);
            }
        }
    }
}
