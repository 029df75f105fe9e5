package dev.romstack.api;

/** The input u(t) of a simulation. */
@FunctionalInterface
public interface Input {
    /** Writes u(t), one entry per channel. At a jump, that is the value after it. */
    void evaluate(double t, double[] u);

    /**
     * The first time after t at which u jumps or has a kink; infinite if there is none. Integrators step to it, so
     * breaks may also mark the parts of a smooth pulse that is too narrow to be found by probing.
     */
    default double nextBreak(double t) {
        return Double.POSITIVE_INFINITY;
    }
}
