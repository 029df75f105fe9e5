package dev.romstack.integrators.internal;

/** A one-step method of order 5 with an error estimate of order 4, and dense output on the step last attempted. */
interface AdaptiveMethod extends Samples.Interpolant, AutoCloseable {
    /** Writes the state after a step from x, and returns its error as a multiple of the tolerance; never NaN. */
    double attempt(double tau, double h, double[] x, double[] next);

    /** The error of the dense output at θ, where the estimate for the whole step does not bound it. */
    default double interpolationError(double theta, double tau, double[] x, double[] next) {
        return 0;
    }

    /** A limit on the step beyond that of the error estimate. */
    default double longestStep() {
        return Double.POSITIVE_INFINITY;
    }

    /** The attempt of length h, which ended at τ, stands. */
    void accept(double tau, double h);

    /** The next step does not continue the last one: the input breaks, or another method has moved the state. */
    default void restart() {}

    /** Whether a change of step size costs a factorisation that would otherwise be spared. */
    default boolean prefersEqualSteps() {
        return false;
    }

    /** Called on step size underflow. Returns whether there is another way to try. */
    default boolean recover() {
        return false;
    }

    /** Gives up the factors that it holds. It can still be used afterwards. */
    @Override
    void close();
}
