package dev.romstack.integrators.internal;

import dev.romstack.api.InitialValueProblem;

/**
 * Keeps long steps from passing over a pulse in the input that none of their stages would see. It probes the input at
 * the sample times, and between those that are far apart.
 */
final class InputScan {
    /** Probes are no further apart than this fraction of the simulated time. */
    private static final double RESOLUTION = 1e-3;

    /** A misfit beyond this means that the step does not follow the input at all. */
    private static final double ROUGH = 1e-3;

    private final double[] times;
    private final double widest;
    private final double tolerance;
    private final InputPolynomial polynomial;
    private int interval;

    InputScan(InitialValueProblem problem, double[] times, InputSizes sizes) {
        this.times = times;
        this.widest = RESOLUTION * (times[times.length - 1] - times[0]);
        this.polynomial =
                new InputPolynomial(problem.input(), problem.linearPart().inputs(), sizes);
        this.tolerance = InputPolynomial.tolerance(problem);
    }

    /** A new segment starts. */
    void restart() {
        polynomial.restart();
    }

    /** For the first step after a break, whose evenly spaced stages might all fall on the zeros of a burst. */
    boolean isRough(double t, double h) {
        polynomial.fit(t, h);
        return polynomial.misfit() > Math.max(ROUGH, tolerance);
    }

    /** Whether a step is so long that its stages may miss something. Calls come in the order of time. */
    boolean hidesDetail(double t, double h) {
        while (interval + 2 < times.length && times[interval + 1] <= t) {
            interval++;
        }
        // Stages are at most half a step apart, so on a step with two probes they see as much as the probes do.
        if (h <= 2 * widest && (interval + 3 >= times.length || times[interval + 3] >= t + h)) {
            return false;
        }
        polynomial.fit(t, h);
        double from = t + Segment.rounding(t);
        double to = t + h - Segment.rounding(t + h);
        for (int i = interval; i + 1 < times.length && times[i] < to; i++) {
            double gap = times[i + 1] - times[i];
            double parts = Segment.steps(gap, widest);
            for (int part = (int) Math.max(0, (from - times[i]) / gap * parts); part < parts; part++) {
                double probe = times[i] + gap * part / parts;
                if (probe >= to) {
                    break;
                }
                if (probe > from && !(polynomial.misfit(probe) <= tolerance)) {
                    return true;
                }
            }
        }
        return false;
    }
}
