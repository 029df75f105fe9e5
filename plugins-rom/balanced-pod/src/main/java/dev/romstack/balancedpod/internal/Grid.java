package dev.romstack.balancedpod.internal;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import no.uib.cipr.matrix.DenseMatrix;

/** The nodes and weights of a quadrature rule. */
@SuppressWarnings("ArrayRecordComponent") // Shared, never compared.
record Grid(double[] times, double[] weights) {
    int size() {
        return times.length;
    }

    /** The step, if this is the midpoint rule on equal ones. */
    OptionalDouble midpointStep() {
        double step = weights[0];
        return times[0] > 0 && Arrays.stream(weights).allMatch(weight -> Math.abs(weight - step) < 1e-6 * step)
                ? OptionalDouble.of(step)
                : OptionalDouble.empty();
    }

    /**
     * The derivative of the parabola through each node and its two nearest neighbours.
     *
     * @param functions a column each, with the channels of one node in adjacent rows
     */
    DenseMatrix derivatives(DenseMatrix functions) {
        int rows = functions.numRows();
        int channels = rows / size();
        DenseMatrix slopes = new DenseMatrix(rows, functions.numColumns());
        double[] from = functions.getData();
        double[] to = slopes.getData();
        for (int node = 0; node < size(); node++) {
            int first = Math.max(0, Math.min(size() - 3, node - 1));
            for (int k = 0; k < 3; k++) {
                double own = times[first + k];
                double second = times[first + (k + 1) % 3];
                double third = times[first + (k + 2) % 3];
                double factor = (2 * times[node] - second - third) / (own - second) / (own - third);
                for (int start = 0; start < from.length; start += rows) {
                    for (int c = start; c < start + channels; c++) {
                        to[node * channels + c] += factor * from[(first + k) * channels + c];
                    }
                }
            }
        }
        return slopes;
    }

    /** Multiplies each row of such functions by a power of its node's weight. */
    DenseMatrix weighted(DenseMatrix functions, double power) {
        int channels = functions.numRows() / size();
        double[] factors = new double[functions.numRows()];
        Arrays.setAll(factors, row -> Math.pow(weights[row / channels], power));
        return Scaled.rows(functions, factors);
    }

    /** Collects nodes. */
    static final class Builder {
        private final DoubleStream.Builder times = DoubleStream.builder();
        private final DoubleStream.Builder weights = DoubleStream.builder();

        void add(double time, double weight) {
            times.add(time);
            weights.add(weight);
        }

        Grid build() {
            return new Grid(times.build().toArray(), weights.build().toArray());
        }
    }
}
