package dev.romstack.balancedtruncation.internal;

import dev.romstack.api.Entries;
import dev.romstack.api.LinearSystem;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Eigenvalues;
import dev.romstack.linalg.Schur;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/**
 * The bound 2 (σ_(r+1) + … + σ_n) on the H-infinity error, plus an allowance for floating point. Symmetric systems
 * attain the exact bound, so without the allowance their error would exceed the computed one half of the time.
 */
final class ErrorBound {
    /** The relative error assumed in each entry of A, E and D. */
    private static final double ROUNDING = 4 * Math.ulp(1.0);

    /** Whoever evaluates the reduced model through a Schur form changes its A by this share of the norm. */
    private static final double EVALUATION = 2 * Math.ulp(1.0);

    /** The margin on the measured error of the Hankel values, which is only a first-order estimate. */
    private static final double SAFETY = 4;

    /** The sensitivity is judged on at least this many balanced states, so that it covers dropped ones too. */
    private static final int LEAST_STATES = 128;

    private final LinearSystem model;
    private final Balancing balancing;
    private final double[] tails;
    private final Map<Integer, double[]> sensitivities = new HashMap<>();

    ErrorBound(LinearSystem model, Balancing balancing) {
        this.model = model;
        this.balancing = balancing;
        double[] sigma = balancing.values();
        tails = new double[sigma.length + 1];
        // Every value may be off by the noise, also those that the solver's truncation removed.
        tails[sigma.length] =
                2.0 * balancing.uncertainValues() * balancing.noise() + ROUNDING * Dense.norm(Dense.copyOf(model.d()));
        for (int i = sigma.length - 1; i >= 0; i--) {
            tails[i] = tails[i + 1] + 2 * sigma[i];
        }
    }

    /** The bound when r stable states are kept. */
    double at(int r) {
        int states = Math.min(balancing.rank(), Math.max(LEAST_STATES, Integer.highestOneBit(2 * r)));
        return tails[r] + sensitivities.computeIfAbsent(states, this::sensitivity)[r];
    }

    /** The fewest stable states whose bound is at most the limit. */
    OptionalInt smallestOrderWithin(double limit) {
        return IntStream.rangeClosed(0, balancing.rank())
                .filter(r -> tails[r] <= limit && at(r) <= limit)
                .findFirst();
    }

    /**
     * Estimates the change in G from rounding the entries of A and E. To first order that is ε times
     * |C (sE − A)⁻¹| (|A| + |s| |E|) |(sE − A)⁻¹ B|, where a mode with Hankel value σ and decay d peaks at √(σ / d) in
     * either outer factor. It is large for stiff and for lightly damped models, and does not depend on scaling.
     *
     * @return the estimate for each order up to the given one, with the error of evaluating a model of that order
     */
    private double[] sensitivity(int states) {
        Projection balanced = balancing.uncorrected(states);
        Schur schur = Schur.of(balanced.a());
        Eigenvalues poles = schur.eigenvalues();
        double leastDecay = 1e-14 * Dense.norm(balanced.a());
        double[] peaks = new double[states];
        double[] peaksTimesS = new double[states];
        Arrays.setAll(
                peaks, j -> 1 / Math.sqrt(Math.max(Math.abs(poles.decay(j, balancing.isDiscrete())), leastDecay)));
        Arrays.setAll(peaksTimesS, j -> peaks[j] * (balancing.isDiscrete() ? 1 : poles.modulus(j)));
        DenseMatrix right = Dense.product(balancing.weighted(balanced.v(), Math::sqrt), schur.q());
        DenseMatrix left = Dense.product(balancing.weighted(balanced.w(), Math::sqrt), schur.q());
        double[] observed = rowSizes(left, peaks);
        double[] moving = rowSizes(right, peaksTimesS);
        double throughE = model.e()
                .map(e -> absoluteForm(observed, e, moving))
                .orElseGet(() -> IntStream.range(0, moving.length)
                        .mapToDouble(i -> observed[i] * moving[i])
                        .sum());
        double entrywise = absoluteForm(observed, model.a(), rowSizes(right, peaks)) + throughE;
        double[] estimates = evaluationErrors(balanced.a(), rowSizes(schur.q(), peaks));
        // In discrete time ‖A‖ is about 1 at every order, so the errors of evaluation cover those of the solver.
        double solver = balancing.isDiscrete() ? 0 : errorOfValues(balanced, schur.q(), peaks);
        Arrays.setAll(estimates, r -> estimates[r] + ROUNDING * entrywise + SAFETY * 2 * solver);
        return estimates;
    }

    /**
     * The summed error of the Hankel values, from how well Σ solves the balanced Lyapunov equations: along a mode of
     * decay d, a residual R means that the Gramian is off by R / 2d. This holds whichever solver was used.
     */
    private double errorOfValues(Projection balanced, DenseMatrix q, double[] peaks) {
        DenseMatrix sigmaQ = Dense.transpose(balancing.weighted(Dense.transpose(q), value -> value));
        double sum = 0;
        for (boolean dual : new boolean[] {false, true}) {
            DenseMatrix moved = dual ? Dense.product(balanced.a(), q) : Dense.transposeProduct(balanced.a(), q);
            DenseMatrix driven = dual ? Dense.product(balanced.c(), q) : Dense.transposeProduct(balanced.b(), q);
            double[] errors = new double[peaks.length];
            Entries.forEach(moved, (i, j, value) -> errors[j] += value * peaks[j] * peaks[j] * sigmaQ.get(i, j));
            Entries.forEach(driven, (i, j, value) -> errors[j] += Math.pow(value * peaks[j], 2) / 2);
            sum += Arrays.stream(errors).map(Math::abs).sum();
        }
        return sum / 2;
    }

    /** ε ‖Aᵣ‖ Σ σᵢ / dᵢ for each leading block Aᵣ, given 1 / √dᵢ for each state. */
    private double[] evaluationErrors(DenseMatrix a, double[] byState) {
        int states = a.numRows();
        double[] estimates = new double[states + 1];
        double unit = Dense.norm(a);
        double squares = 0;
        double peak = 0;
        for (int r = 0; r < states; r++) {
            for (int i = 0; i <= r && unit > 0; i++) {
                squares += Math.pow(a.get(i, r) / unit, 2) + (i < r ? Math.pow(a.get(r, i) / unit, 2) : 0);
            }
            peak += unit * byState[r] * byState[r] * balancing.value(r);
            estimates[r + 1] = EVALUATION * Math.sqrt(squares) * peak;
        }
        return estimates;
    }

    /** The 2-norm of each row of X diag(weights). */
    private static double[] rowSizes(DenseMatrix x, double[] weights) {
        double[] largest = new double[x.numRows()];
        double[] sums = new double[x.numRows()];
        Entries.forEach(x, (i, j, value) -> largest[i] = Math.max(largest[i], Math.abs(value * weights[j])));
        Entries.forEach(x, (i, j, value) -> sums[i] += value == 0 ? 0 : Math.pow(value * weights[j] / largest[i], 2));
        Arrays.setAll(sums, i -> largest[i] == 0 ? 0 : largest[i] * Math.sqrt(sums[i]));
        return sums;
    }

    /** leftᵀ |M| right. */
    private static double absoluteForm(double[] left, Matrix matrix, double[] right) {
        double[] sum = {0};
        Entries.forEach(matrix, (i, j, value) -> sum[0] += left[i] * Math.abs(value) * right[j]);
        return sum[0];
    }
}
