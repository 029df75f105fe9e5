package dev.romstack.integrators.internal;

/** Follows the size of the state, to tell a blow-up from other reasons why steps fail. */
final class Growth {
    /** Growth by a factor e within this fraction of the time so far is taken for a singularity. */
    private static final double SUDDEN = 1e-9;

    private static final int SUSTAINED_STEPS = 10;

    /** After growth by this factor, powers of the state overflow. */
    private static final double HUGE = 1e60;

    private double size;
    private double peak;
    private double firstSize;
    private int suddenSteps;

    Growth(double[] x) {
        size = Equation.size(x);
        peak = size;
    }

    /** Takes the step of length h from x to next, which ended at τ. */
    void record(Segment segment, double tau, double h, double[] x, double[] next) {
        size = Equation.size(next);
        firstSize = firstSize > 0 ? firstSize : size;
        peak = Math.max(peak, size);
        if (!(size <= Failures.LARGEST_STATE)) {
            throw Failures.blowUp(segment.start() + tau, size);
        }
        boolean sudden = false;
        for (int i = 0; h < SUDDEN * tau && !sudden && i < x.length; i++) {
            sudden = (Math.abs(next[i]) - Math.abs(x[i])) * (SUDDEN * tau / h) > Math.abs(next[i]);
        }
        suddenSteps = sudden ? suddenSteps + 1 : 0;
    }

    /** Throws if a blow-up explains why no step from time t succeeds. */
    void requireBounded(double t) {
        if (suddenSteps >= SUSTAINED_STEPS || size > HUGE * firstSize) {
            throw Failures.blowUp(t, size);
        }
    }

    double peak() {
        return peak;
    }
}
