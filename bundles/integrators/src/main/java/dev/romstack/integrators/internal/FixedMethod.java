package dev.romstack.integrators.internal;

/** An implicit method of order 2 for equal steps. */
interface FixedMethod extends AutoCloseable {
    /** Writes the state after a step from x, and returns whether it was found. At τ = 0 a new segment starts. */
    boolean step(double tau, double h, double[] x, double[] next);

    @Override
    void close();
}
