package dev.romstack.integrators.internal;

import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.Input;
import java.util.Arrays;

/** Interpolates the input over one step: u(t + τh) ≈ Σ cⱼ τʲ / j! for τ in [0, 1]. */
final class InputPolynomial {
    static final int TERMS = 6;

    private static final double BEST_FIT = 1e-12;

    /** Smaller inputs count as zero: the far tail of a pulse underflows, and no polynomial fits that. */
    private static final double NEGLIGIBLE = 1e-60;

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
    private final int channels;
    private final double[] u;
    private final double[] coefficients;
    private final double[] largest;
    private double start;
    private double length;

    InputPolynomial(Input input, int channels) {
        this.input = input;
        this.channels = channels;
        this.u = new double[channels];
        this.coefficients = new double[TERMS * channels];
        this.largest = new double[channels];
        Arrays.fill(largest, NEGLIGIBLE);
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

    /** The misfit at a time, relative to each channel's largest value so far; NaN if the input is not finite. */
    double misfit(double t) {
        input.evaluate(t, u);
        double tau = (t - start) / length;
        double misfit = 0;
        for (int channel = 0; channel < channels; channel++) {
            double value = 0;
            for (int j = TERMS - 1; j >= 0; j--) {
                value = value * (tau * RECIPROCALS[j]) + coefficients[j * channels + channel];
            }
            double difference = Math.abs(value - u[channel]);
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
