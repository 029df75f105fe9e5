package dev.romstack.linalg;

import dev.romstack.linalg.internal.Diagonal;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseCholesky;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.UpperTriangDenseMatrix;

/**
 * The POD by one SVD of all snapshots, which shares no step with the incremental updates.
 *
 * <p>With D the diagonal of M, the SVD √D X = U S Zᵀ gives the modes Q = U / √D if M is diagonal. Otherwise QᵀMQ = RᵀR,
 * and a second SVD, of R S, corrects them. So M itself is not factorised here either.
 */
final class BatchPod {
    private BatchPod() {}

    /** Fills an empty state, and overwrites the snapshots. */
    static void fill(PodState state, DenseMatrix x, double[] weights, Runnable heartbeat) {
        int n = x.numRows();
        double total = Arrays.stream(weights).sum();
        if (state.mean != null) {
            // The second pass removes the rounding error of the first mean.
            subtractMean(x, weights, total, state.mean.value);
            subtractMean(x, weights, total, state.mean.remainder);
        }
        double[] roots = new double[n];
        Arrays.setAll(roots, i -> Math.sqrt(state.inner.diagonal(i)));
        double[] data = x.getData();
        for (int j = 0; j < weights.length; j++) {
            double factor = Math.sqrt(weights[j]);
            for (int i = 0; i < n; i++) {
                data[i + j * n] *= factor * roots[i];
            }
        }
        heartbeat.run();
        Svd svd = Svd.of(x);
        heartbeat.run();
        double[] values = svd.values();
        int k = values.length;
        DenseMatrix modes = Diagonal.times(Diagonal.inverse(roots), svd.u(k));
        DenseMatrix right = svd.v(k);
        if (!state.inner.isDiagonal()) {
            DenseCholesky cholesky = DenseCholesky.factorize(state.inner.gram(modes.getData(), k));
            if (!cholesky.isSPD()) {
                throw InnerProduct.indefinite();
            }
            UpperTriangDenseMatrix r = cholesky.getU();
            Svd small = Svd.of(PodCore.scaledColumns(Dense.copyOf(r), values));
            values = small.values();
            modes = Dense.product(modes, r.solve(small.u(k), new DenseMatrix(k, k)));
            right = Dense.product(right, small.v(k));
        }
        state.count = weights.length;
        state.weight = total;
        keep(
                state,
                modes,
                values,
                Diagonal.times(Arrays.stream(weights).map(w -> 1 / Math.sqrt(w)).toArray(), right));
    }

    private static void keep(PodState state, DenseMatrix modes, double[] values, DenseMatrix timeFunctions) {
        PodCore core = state.core;
        core.values = values;
        core.norm = Arrays.stream(values).reduce(0, Math::hypot);
        core.updates = 1;
        core.truncate();
        int rank = core.values.length;
        core.rotation = Dense.identity(rank);
        state.basis.vectors.append(modes.getData(), rank);
        if (state.history != null) {
            DenseMatrix kept = Dense.block(timeFunctions, 0, 0, timeFunctions.numRows(), rank);
            state.history.start(Dense.transpose(PodCore.scaledColumns(kept, values)));
        }
    }

    private static void subtractMean(DenseMatrix x, double[] weights, double total, double[] mean) {
        int n = mean.length;
        double[] data = x.getData();
        for (int j = 0; j < weights.length; j++) {
            double share = weights[j] / total;
            for (int i = 0; i < n; i++) {
                // About the first snapshot, so that a constant row has an exact mean.
                mean[i] += share * (data[i + j * n] - data[i]);
            }
        }
        for (int i = 0; i < n; i++) {
            mean[i] += data[i];
        }
        for (int j = 0; j < weights.length; j++) {
            for (int i = 0; i < n; i++) {
                data[i + j * n] -= mean[i];
            }
        }
    }
}
