package dev.romstack.balancedpod.internal;

import dev.romstack.api.Entries;
import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * Weights that make the norm of a snapshot measure each state by its part in the Hankel operator, whatever its unit.
 * Without them, compression would drop a state that is small in the primal response and large in the adjoint one.
 */
@SuppressWarnings("ArrayRecordComponent") // Shared, never compared.
record RowWeights(double[] primal, double[] adjoint) {
    /** Euclidean norms may overstate the Hankel operator by this factor. */
    private static final double TOLERATED = 1e3;

    /** Every state counts for at least this share of the mean one. */
    private static final double FLOOR = 1e-6;

    double[] of(Side side) {
        return side == Side.PRIMAL ? primal : adjoint;
    }

    /** The weights for a second pass, if the first was too badly scaled. */
    static Optional<RowWeights> ifNeeded(Responses responses) {
        double[] w = responses.primal().rowNorms();
        double[] z = responses.adjoint().rowNorms();
        double[] againstW = z.clone();
        double[] againstZ = w.clone();
        responses.mass().ifPresent(mass -> {
            Arrays.fill(againstW, 0);
            Arrays.fill(againstZ, 0);
            Entries.forEach(mass, (row, column, value) -> {
                againstW[column] += Math.abs(value) * z[row];
                againstZ[row] += Math.abs(value) * w[column];
            });
        });
        double total = IntStream.range(0, w.length)
                .mapToDouble(i -> w[i] * againstW[i])
                .sum();
        double euclidean = Math.max(norm(w) * norm(againstW), norm(z) * norm(againstZ));
        return total > 0 && euclidean > TOLERATED * total
                ? Optional.of(new RowWeights(weights(w, againstW, total), weights(z, againstZ, total)))
                : Optional.empty();
    }

    private static double[] weights(double[] own, double[] other, double total) {
        double largest = Arrays.stream(own).max().orElseThrow();
        double[] weights = new double[own.length];
        Arrays.setAll(weights, i -> {
            double size = own[i] / largest;
            return size < 1e-100 ? 1 : Math.max(own[i] * other[i] / total, FLOOR / own.length) / (size * size);
        });
        return weights;
    }

    private static double norm(double[] values) {
        return Dense.norm(new DenseMatrix(values.length, 1, values, false));
    }
}
