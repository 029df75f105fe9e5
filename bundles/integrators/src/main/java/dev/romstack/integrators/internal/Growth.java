package dev.romstack.integrators.internal;

/** Follows the size of the state, to tell a blow-up from other reasons why steps fail. */
final class Growth {
    /** Growth by a factor e within this fraction of the time so far is taken for a singularity. */
    private static final double SUDDEN = 1e-9;

    private static final int SUSTAINED_STEPS = 10;

    /** From here on, powers of the state overflow. */
    private static final double HUGE = 1e60;

    private double size;
    private double peak;
    private int suddenSteps;

    Growth(double[] x) {
        size = Equation.size(x);
        peak = size;
    }

    /** Takes the state after a step of length h that ended at τ. */
    void record(Segment segment, double tau, double h, double[] x) {
        double before = size;
        size = Equation.size(x);
        peak = Math.max(peak, size);
        if (!(size <= Failures.LARGEST_STATE)) {
            throw Failures.blowUp(segment.start() + tau, size);
        }
        suddenSteps = (size - before) * SUDDEN * tau > h * size ? suddenSteps + 1 : 0;
    }

    /** Throws if a blow-up explains why no step from time t succeeds. */
    void requireBounded(double t) {
        if (suddenSteps >= SUSTAINED_STEPS || size > HUGE) {
            throw Failures.blowUp(t, size);
        }
    }

    double peak() {
        return peak;
    }
}
