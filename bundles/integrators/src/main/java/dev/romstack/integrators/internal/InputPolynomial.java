package dev.romstack.integrators.internal;

import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.Input;
import java.util.Arrays;

/** Interpolates the input over one step: u(t + τh) ≈ Σ cⱼ τʲ / j! for τ in [0, 1]. */
final class InputPolynomial {
    static final int TERMS = 6;

    private static final double BEST_FIT = 1e-12;

    /** The far tail of a pulse is fitted no better than if it had this share of the input's peak. */
    private static final double TAIL = 1e-5;

    private static final double ROUNDING = 16 * Math.ulp(1.0);

    /** Chebyshev points, which avoid the ends, where the input may jump. */
    private static final double[] NODES = new double[TERMS];

    /** Between the nodes and close to both ends. Irregular, so that no period divides their distances. */
    private static final double[] CHECKS = {1e-3, 0.2718, 0.4983, 0.7534, 1 - 1e-3};

    /** For each node, the coefficients of the polynomial that is 1 there and 0 at the others. */
    private static final double[][] LAGRANGE = new double[TERMS][];

    private static final double[] RECIPROCALS = new double[TERMS];

    static {
        Arrays.setAll(NODES, k -> (1 - Math.cos(Math.PI * (k + 0.5) / TERMS)) / 2);
        Arrays.setAll(LAGRANGE, InputPolynomial::lagrange);
        Arrays.setAll(RECIPROCALS, j -> 1.0 / (j + 1));
    }

    private final Input input;
    private final InputSizes sizes;
    private final int channels;
    private final double[] u;
    private final double[] coefficients;
    private final double[] largest;
    private double start;
    private double length;

    InputPolynomial(Input input, int channels, InputSizes sizes) {
        this.sizes = sizes;
        this.input = input;
        this.channels = channels;
        this.u = new double[channels];
        this.coefficients = new double[TERMS * channels];
        this.largest = new double[channels];
        restart();
    }

    /** Forgets the values before a break, lest a high pulse loosen the fit of all that follows it. */
    void restart() {
        for (int channel = 0; channel < channels; channel++) {
            largest[channel] = Math.max(TAIL * sizes.peak(channel), Tolerances.TINY);
        }
    }

    /** The misfit that a problem allows. */
    static double tolerance(InitialValueProblem problem) {
        return Math.max(problem.relativeTolerance(), BEST_FIT);
    }

    /** The coefficients of the last fit: c₀ for all channels, then c₁, and so on. */
    double[] coefficients() {
        return coefficients;
    }

    void fit(double t, double h) {
        start = t;
        length = h;
        Arrays.fill(coefficients, 0);
        for (int k = 0; k < TERMS; k++) {
            input.evaluate(t + NODES[k] * h, u);
            for (int channel = 0; channel < channels; channel++) {
                if (Math.abs(u[channel]) > largest[channel] && Double.isFinite(u[channel])) {
                    largest[channel] = Math.abs(u[channel]);
                }
                for (int j = 0; j < TERMS; j++) {
                    coefficients[j * channels + channel] += LAGRANGE[k][j] * u[channel];
                }
            }
        }
    }

    /** The largest misfit at a few points across the step. */
    double misfit() {
        double misfit = 0;
        for (double tau : CHECKS) {
            misfit = Math.max(misfit, misfit(start + tau * length));
        }
        return misfit;
    }

    /** The misfit at a time, relative to each channel's largest value since the last break; NaN if the input is not finite. */
    double misfit(double t) {
        input.evaluate(t, u);
        double tau = (t - start) / length;
        double misfit = 0;
        for (int channel = 0; channel < channels; channel++) {
            double value = 0;
            for (int j = TERMS - 1; j >= 0; j--) {
                value = value * (tau * RECIPROCALS[j]) + coefficients[j * channels + channel];
            }
            // Both the value and its time are rounded.
            double noise = ROUNDING * (sizes.peak(channel) + Math.abs(t / length * coefficients[channels + channel]));
            double difference = Math.max(0, Math.abs(value - u[channel]) - noise);
            misfit = Math.max(misfit, difference / Math.max(largest[channel], difference));
        }
        return misfit;
    }

    private static double[] lagrange(int node) {
        double[] c = new double[TERMS];
        c[0] = 1;
        for (int other = 0; other < TERMS; other++) {
            if (other != node) {
                for (int j = TERMS - 1; j >= 0; j--) {
                    c[j] = ((j > 0 ? j * c[j - 1] : 0) - NODES[other] * c[j]) / (NODES[node] - NODES[other]);
                }
            }
        }
        return c;
    }
}
