package dev.romstack.integrators.internal;

import dev.romstack.api.Input;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;

/** Interpolates the input over one step: u(t + τh) ≈ Σ cⱼ τʲ / j! for τ in [0, 1]. */
final class InputPolynomial {
    static final int TERMS = 6;

    /** Chebyshev points, which avoid the ends, where the input may jump. */
    private static final double[] NODES = new double[TERMS];

    /** Between the nodes and close to both ends. Irregular, so that no period divides their distances. */
    private static final double[] CHECKS = {1e-3, 0.2718, 0.4983, 0.7534, 1 - 1e-3};

    static {
        Arrays.setAll(NODES, k -> (1 - Math.cos(Math.PI * (k + 0.5) / TERMS)) / 2);
    }

    private final Input input;
    private final int channels;
    private final DenseMatrix fromValues;
    private final double[] u;
    private final double[] coefficients;
    private double largestInput;

    InputPolynomial(Input input, int channels) {
        this.input = input;
        this.channels = channels;
        this.u = new double[channels];
        this.coefficients = new double[TERMS * channels];
        DenseMatrix powers = new DenseMatrix(TERMS, TERMS);
        for (int k = 0; k < TERMS; k++) {
            double term = 1;
            for (int j = 0; j < TERMS; j++) {
                powers.set(k, j, term);
                term *= NODES[k] / (j + 1);
            }
        }
        this.fromValues = Lu.of(powers).solve(Dense.identity(TERMS));
    }

    /** The coefficients of the last fit: c₀ for all channels, then c₁, and so on. */
    double[] coefficients() {
        return coefficients;
    }

    /** Fits the step, and returns the misfit relative to the largest input so far; NaN if the input is not finite. */
    double fit(double t, double h) {
        Arrays.fill(coefficients, 0);
        for (int k = 0; k < TERMS; k++) {
            input.evaluate(t + NODES[k] * h, u);
            for (int channel = 0; channel < channels; channel++) {
                largestInput = Math.max(largestInput, Math.abs(u[channel]));
                for (int j = 0; j < TERMS; j++) {
                    coefficients[j * channels + channel] += fromValues.get(j, k) * u[channel];
                }
            }
        }
        double misfit = 0;
        for (double tau : CHECKS) {
            input.evaluate(t + tau * h, u);
            for (int channel = 0; channel < channels; channel++) {
                double value = 0;
                for (int j = TERMS - 1; j >= 0; j--) {
                    value = value * tau / (j + 1) + coefficients[j * channels + channel];
                }
                misfit = Math.max(misfit, Math.abs(value - u[channel]));
            }
        }
        return misfit == 0 ? 0 : misfit / Math.max(largestInput, misfit);
    }
}
