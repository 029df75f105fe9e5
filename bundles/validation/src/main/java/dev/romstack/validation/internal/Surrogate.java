package dev.romstack.validation.internal;

import dev.romstack.api.Context;
import dev.romstack.api.LinearSystem;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Gramians;
import dev.romstack.linalg.Lu;
import dev.romstack.linalg.Svd;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * A small stand-in for a large sparse model: its projection on every direction that low-rank Gramians resolve. Unlike a
 * fit to samples, it cannot skip a narrow resonance, since that would keep the Gramians' residual from falling.
 *
 * @param error an estimate of the largest gain of its difference from the model
 * @param residual the relative residual of the Gramians
 */
record Surrogate(SplitSystem system, double error, double residual) {
    private static final String TASK = "Condensing the full model";

    /** The Gramians may be those of the model with weighted channels; the smallest weight is 1 otherwise. */
    static Surrogate of(LinearSystem full, Gramians gramians, double smallestWeight, Context context) {
        context.progress(TASK, 0);
        Svd svd = Svd.of(Dense.transposeProduct(gramians.observability(), timesE(full, gramians.controllability())));
        double[] sigma = svd.values();
        int order = (int)
                Arrays.stream(sigma).filter(value -> value > gramians.noise()).count();
        context.progress(TASK, 0.3);
        DenseMatrix v = basis(gramians.controllability(), svd.v(order), sigma);
        DenseMatrix w = basis(gramians.observability(), svd.u(order), sigma);
        context.progress(TASK, 0.5);
        DenseMatrix e = Dense.transposeProduct(w, timesE(full, v));
        context.progress(TASK, 0.7);
        DenseMatrix a = Dense.transposeProduct(w, Dense.product(full.a(), v));
        DenseMatrix b = Dense.transposeProduct(w, full.b());
        DenseMatrix c = Dense.product(full.c(), v);
        // The weakest states can be unstable by rounding. Without any state the system is stable.
        for (int k = order; ; k -= 1 + (order - k) / 2) {
            context.progress(TASK, 0.9);
            int kept = Math.max(0, k);
            SplitSystem system = SplitSystem.of(leading(kept, full, e, LinearSystem.of(a, b, c)));
            if (system.isStable()) {
                double tail = Arrays.stream(sigma, kept, sigma.length).sum();
                double error = 2 * (tail + 2 * sigma.length * gramians.noise()) / smallestWeight;
                return new Surrogate(system, error, gramians.lowRankResidual().orElse(0));
            }
        }
    }

    private static LinearSystem leading(int k, LinearSystem full, DenseMatrix e, LinearSystem projected) {
        Lu mass = Lu.of(Dense.block(e, 0, 0, k, k));
        LinearSystem system = LinearSystem.of(
                        mass.solve(Dense.block((DenseMatrix) projected.a(), 0, 0, k, k)),
                        mass.solve(Dense.block((DenseMatrix) projected.b(), 0, 0, k, full.inputs())),
                        Dense.block((DenseMatrix) projected.c(), 0, 0, full.outputs(), k))
                .withD(full.d());
        return full.sampleTime().isPresent()
                ? system.withSampleTime(full.sampleTime().getAsDouble())
                : system;
    }

    /** Z Y Σ^(−1/2). Overwrites Y. */
    private static DenseMatrix basis(DenseMatrix z, DenseMatrix y, double[] sigma) {
        double[] data = y.getData();
        Arrays.setAll(data, i -> data[i] / Math.sqrt(sigma[i / y.numRows()]));
        return Dense.product(z, y);
    }

    private static DenseMatrix timesE(LinearSystem full, DenseMatrix x) {
        return full.e().map(e -> Dense.product(e, x)).orElse(x);
    }
}
