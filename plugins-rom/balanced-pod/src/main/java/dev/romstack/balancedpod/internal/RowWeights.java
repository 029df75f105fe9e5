package dev.romstack.balancedpod.internal;

import dev.romstack.api.Entries;
import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * Weights that make the norm of a snapshot measure each state by its part in the Hankel operator, whatever its unit.
 * Without them, compression would drop a state that is small in the primal response and large in the adjoint one.
 */
@SuppressWarnings("ArrayRecordComponent") // Shared, never compared.
record RowWeights(double[] primal, double[] adjoint) {
    /** The norms in use may overstate the Hankel operator by this factor. */
    private static final double TOLERATED = 1e3;

    /** Every state counts for at least this share of the mean one. */
    private static final double FLOOR = 1e-6;

    private static final int MOST_PASSES = 6;

    double[] of(Side side) {
        return side == Side.PRIMAL ? primal : adjoint;
    }

    /** The factors that make a state's Euclidean norm its weighted one. */
    static double[] roots(Optional<RowWeights> weights, Side side, int order) {
        return weights.map(both -> Arrays.stream(both.of(side)).map(Math::sqrt).toArray())
                .orElseGet(() -> Scaled.ones(order));
    }

    /**
     * Takes the responses again and again, until they were taken with weights that suit them. One more pass is not always
     * enough, since a badly scaled one ends before the states that it overlooks have shown their size.
     */
    static Responses settle(Optional<RowWeights> first, Function<Optional<RowWeights>, Responses> pass) {
        Responses responses = pass.apply(first);
        for (int count = 1; count < MOST_PASSES; count++) {
            Optional<RowWeights> better = ifNeeded(responses);
            if (better.isEmpty()) {
                break;
            }
            responses = pass.apply(better);
        }
        if (responses.primal().stalled() || responses.adjoint().stalled()) {
            throw Marching.neverDecays();
        }
        return responses;
    }

    /** The weights for another pass, if this one was too badly scaled. */
    private static Optional<RowWeights> ifNeeded(Responses responses) {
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
        double[] ofW = responses.primal().rowWeights();
        double[] ofZ = responses.adjoint().rowWeights();
        double stated =
                Math.max(norm(w, ofW, 0.5) * norm(againstW, ofW, -0.5), norm(z, ofZ, 0.5) * norm(againstZ, ofZ, -0.5));
        return total > 0 && stated > TOLERATED * total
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

    private static double norm(double[] values, double[] weights, double power) {
        return Dense.norm(Scaled.columns(new DenseMatrix(1, values.length, values, false), weights, power));
    }
}
