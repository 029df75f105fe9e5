package dev.romstack.balancedpod.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Experiment;
import dev.romstack.api.LinearSystem;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Svd;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * An impulse response h(t) = outputs × coordinates at the nodes of a grid. The factors keep it small when there are many
 * outputs.
 *
 * @param coordinates with the inputs of one node in adjacent columns
 */
record SampledResponse(Grid grid, DenseMatrix outputs, DenseMatrix coordinates) {
    static SampledResponse of(Response primal, UnaryOperator<DenseMatrix> observe) {
        DenseMatrix outputs = observe.apply(primal.modes());
        DenseMatrix coordinates = primal.coefficients().orElseThrow();
        return outputs.numRows() <= outputs.numColumns()
                ? new SampledResponse(
                        primal.grid(), Dense.identity(outputs.numRows()), Dense.product(outputs, coordinates))
                : new SampledResponse(primal.grid(), outputs, coordinates);
    }

    /** From a column per node, as in {@link ImpulseResponses.Measured#values}. */
    static SampledResponse of(Grid grid, DenseMatrix values, int outputs) {
        int columns = values.getData().length / outputs;
        return new SampledResponse(
                grid, Dense.identity(outputs), new DenseMatrix(outputs, columns, values.getData(), false));
    }

    /** The response of a stable model at the same nodes. */
    SampledResponse of(LinearSystem model, Context context) {
        int r = model.order();
        int inputs = model.inputs();
        // Midpoint values are means of two samples, so the model's must be too.
        boolean means = grid.times()[0] > 0;
        double[] times = means
                ? IntStream.rangeClosed(0, grid.size())
                        .mapToDouble(k -> k == 0 ? 0 : grid.times()[k - 1] + grid.weights()[k - 1] / 2)
                        .toArray()
                : grid.times();
        Experiment free = new Experiment((t, u) -> Arrays.fill(u, 0), times);
        DenseMatrix states = new DenseMatrix(r, grid.size() * inputs);
        DenseMatrix b = Dense.copyOf(model.b());
        for (int j = 0; j < inputs; j++) {
            int input = j;
            // A start of norm 1 suits the integrator's absolute tolerance.
            DenseMatrix start = Dense.block(b, 0, j, r, 1);
            double size = Dense.norm(start);
            if (size > 0) {
                LinearSystem unobserved = LinearSystem.of(model.a(), new DenseMatrix(r, 1), new DenseMatrix(1, r));
                context.simulate(unobserved.withX0(Dense.scaled(1 / size, start).getData()), free, (sample, x, y) -> {
                    for (int node = Math.max(0, means ? sample - 1 : sample);
                            node <= sample && node < grid.size();
                            node++) {
                        for (int i = 0; i < r; i++) {
                            states.add(i, node * inputs + input, (means ? size / 2 : size) * x[i]);
                        }
                    }
                });
            }
        }
        return new SampledResponse(grid, Dense.copyOf(model.c()), states);
    }

    int inputs() {
        return coordinates.numColumns() / grid.size();
    }

    /** This minus the other, for orthonormal combinations of the outputs, which keep every norm. */
    DenseMatrix minus(SampledResponse other) {
        DenseMatrix both = fewRows(Dense.joinColumns(outputs, other.outputs));
        int own = outputs.numColumns();
        return Dense.sum(
                Dense.product(Dense.block(both, 0, 0, both.numRows(), own), coordinates),
                -1,
                Dense.product(
                        Dense.block(both, 0, own, both.numRows(), other.outputs.numColumns()), other.coordinates));
    }

    /** The response itself in that form. */
    DenseMatrix compact() {
        return Dense.product(fewRows(outputs), coordinates);
    }

    /** See {@link Samples#roughness}. */
    double roughness() {
        double[] data = compact().getData();
        return new Samples(grid.times(), new DenseMatrix(data.length / grid.size(), grid.size(), data, false))
                .roughness();
    }

    /** The L2 distance to the other, relative to this one's norm. */
    double misfit(SampledResponse other) {
        return norm(minus(other)) / norm(compact());
    }

    /** One output's response, with a row per input and a column per node. */
    DenseMatrix output(int output) {
        DenseMatrix all = Dense.product(Dense.block(outputs, output, 0, 1, outputs.numColumns()), coordinates);
        return new DenseMatrix(inputs(), grid.size(), all.getData(), false);
    }

    double[] channel(int output, int input) {
        return Dense.block(output(output), input, 0, 1, grid.size()).getData();
    }

    /** The sum over the nodes with the factors in each column, as the outputs by the inputs, one column after another. */
    DenseMatrix summed(DenseMatrix factors) {
        int rows = coordinates.numRows();
        DenseMatrix sums =
                Dense.product(new DenseMatrix(rows * inputs(), grid.size(), coordinates.getData(), false), factors);
        return Dense.product(outputs, new DenseMatrix(rows, inputs() * factors.numColumns(), sums.getData(), false));
    }

    private double norm(DenseMatrix values) {
        return Dense.norm(grid.weighted(Dense.transpose(values), 0.5));
    }

    private static DenseMatrix fewRows(DenseMatrix matrix) {
        return matrix.numRows() <= matrix.numColumns()
                ? matrix
                : Dense.transposeProduct(Svd.of(matrix).u(matrix.numColumns()), matrix);
    }
}
