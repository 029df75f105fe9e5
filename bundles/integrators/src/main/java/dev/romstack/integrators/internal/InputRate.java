package dev.romstack.integrators.internal;

import dev.romstack.api.Input;
import java.util.Arrays;

/** u' at the start of a step, by a difference of second order that looks only forward, away from any break. */
final class InputRate {
    private static final double FRACTION_OF_STEP = 1e-4;

    private final Equation equation;
    private final double[] first;
    private final double[] second;
    private final double[] rate;
    private final double[] scaled;

    InputRate(Equation equation) {
        int channels = equation.problem().linearPart().inputs();
        this.equation = equation;
        this.first = new double[channels];
        this.second = new double[channels];
        this.rate = new double[channels];
        this.scaled = new double[channels];
    }

    void estimate(double tau, double h) {
        Segment segment = equation.segment();
        double t = segment.inside(tau);
        double delta = Math.max(FRACTION_OF_STEP * h, 4 * Segment.rounding(t));
        double near = segment.inside(tau + delta);
        double far = segment.inside(tau + 2 * delta);
        if (!(t < near && near < far)) {
            Arrays.fill(rate, 0);
            return;
        }
        Input input = equation.problem().input();
        input.evaluate(t, first);
        input.evaluate(near, second);
        input.evaluate(far, rate);
        for (int i = 0; i < rate.length; i++) {
            double early = (second[i] - first[i]) / (near - t);
            double late = (rate[i] - second[i]) / (far - near);
            rate[i] = early - (late - early) * (near - t) / (far - t);
        }
    }

    /** Adds a multiple of ∂g/∂t at x to the sum. */
    void addForcing(double factor, double[] x, double[] sum) {
        if (factor != 0) {
            for (int i = 0; i < rate.length; i++) {
                scaled[i] = factor * rate[i];
            }
            equation.problem().addForcing(x, scaled, sum);
        }
    }
}
