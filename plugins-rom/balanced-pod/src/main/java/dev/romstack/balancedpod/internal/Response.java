package dev.romstack.balancedpod.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * The snapshots of one side, compressed: their weighted matrix is modes × diag(values) × an orthonormal one.
 *
 * @param coefficients the unweighted snapshots in the modes, with the channels of one node in adjacent columns
 * @param loss a bound on what compression dropped, in the norm with the row weights
 * @param rowNorms of the weighted matrix, up to a common factor
 * @param probes adjoint snapshots 0, 1, 2, 4, 8 and so on
 * @param remaining the last snapshot's norm as a share of the root mean square
 * @param stalled whether it was given up, since its steps had grown beyond all measure
 */
@SuppressWarnings("ArrayRecordComponent") // Shared, never compared.
record Response(
        Side side,
        DenseMatrix start,
        Grid grid,
        DenseMatrix modes,
        double[] values,
        Optional<DenseMatrix> coefficients,
        double loss,
        double[] rowWeights,
        double[] rowNorms,
        List<Probe> probes,
        int snapshots,
        double horizon,
        double remaining,
        boolean stalled) {

    /** A snapshot that is kept whole for the {@link AdjointCheck}. */
    record Probe(double time, DenseMatrix state) {}

    /** The Frobenius norm of X diag(values) in the norm that is dual to the other side's. */
    double dualNorm(DenseMatrix x, Response other) {
        double[] factors = Arrays.stream(other.rowWeights)
                .map(weight -> 1 / Math.sqrt(weight))
                .toArray();
        double[] data = x.getData();
        double norm = 0;
        for (int j = 0; j < values.length; j++) {
            double sum = 0;
            for (int i = 0; i < factors.length; i++) {
                double entry = factors[i] * data[i + j * factors.length];
                sum += entry * entry;
            }
            norm = Math.hypot(norm, values[j] * Math.sqrt(sum));
        }
        return norm;
    }
}
