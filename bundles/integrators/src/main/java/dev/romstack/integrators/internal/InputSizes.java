package dev.romstack.integrators.internal;

import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.Input;
import java.util.Arrays;

/** How large each channel of the input is, from probes. Tolerances are relative to this, so its unit does not matter. */
final class InputSizes {
    /** Spreads probes so that no period divides their distances. */
    static final double GOLDEN = 0.6180339887498949;

    private static final int PROBES_PER_RUN = 200;
    private static final int PROBES_PER_SEGMENT = 2;
    private static final int MAX_SEGMENTS = 2000;

    private final Input input;
    private final double span;
    private final double[] u;
    private final double[] peaks;
    private final double[] integral;
    private final double[] means;
    private double probedUntil = Double.NaN;

    InputSizes(InitialValueProblem problem, double[] times) {
        input = problem.input();
        span = times[times.length - 1] - times[0];
        u = new double[problem.linearPart().inputs()];
        peaks = new double[u.length];
        integral = new double[u.length];
        means = new double[u.length];
        Segment segment = new Segment(input, times);
        for (int count = 0; count < MAX_SEGMENTS && segment.advance(); count++) {
            probe(segment);
        }
    }

    /** The largest magnitude that was found in the whole run. */
    double peak(int channel) {
        return peaks[channel];
    }

    /** The constant input that, over the whole run, pushes as far as this segment does. The array is reused. */
    double[] equivalent(Segment segment) {
        if (segment.end() != probedUntil) {
            probe(segment);
        }
        return means;
    }

    private void probe(Segment segment) {
        probedUntil = segment.end();
        Arrays.fill(integral, 0);
        Arrays.fill(means, 0);
        int count = PROBES_PER_SEGMENT + (int) (PROBES_PER_RUN * (segment.length() / span) + GOLDEN);
        double width = segment.length() / count;
        for (int k = 0; k < count; k++) {
            input.evaluate(segment.inside((k + (k + 1) * GOLDEN % 1) * width), u);
            for (int channel = 0; channel < u.length; channel++) {
                if (Double.isFinite(u[channel])) {
                    peaks[channel] = Math.max(peaks[channel], Math.abs(u[channel]));
                    integral[channel] += u[channel] * (width / span);
                    if (Math.abs(integral[channel]) > Math.abs(means[channel])) {
                        means[channel] = integral[channel];
                    }
                }
            }
        }
    }
}
