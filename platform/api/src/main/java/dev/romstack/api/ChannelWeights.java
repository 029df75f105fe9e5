package dev.romstack.api;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/**
 * A factor for each input and output that brings the channels to a common size, whatever their units. The weighted
 * response is diag(outputs) G diag(inputs). The largest factor on each side is 1, so weighing raises no gain.
 */
public final class ChannelWeights {
    private final double[] inputs;
    private final double[] outputs;

    /** Takes positive factors, of which only the ratios on each side count. */
    public ChannelWeights(double[] inputs, double[] outputs) {
        this.inputs = normalised(inputs);
        this.outputs = normalised(outputs);
    }

    public double input(int index) {
        return inputs[index];
    }

    public double output(int index) {
        return outputs[index];
    }

    /** The smallest factor on any channel. A bound on the weighted error, divided by this, bounds the error. */
    public double smallest() {
        return Arrays.stream(inputs).min().orElse(1)
                * Arrays.stream(outputs).min().orElse(1);
    }

    /** The weighted system. It shares A and E with the given one, and has its states. */
    public LinearSystem applyTo(LinearSystem system) {
        return scaled(system, this::input, this::output);
    }

    /** A reduction of the weighted system in the units of the original one. */
    public LinearSystem removeFrom(LinearSystem system) {
        return scaled(system, index -> 1 / inputs[index], index -> 1 / outputs[index]);
    }

    private static LinearSystem scaled(LinearSystem system, IntToDoubleFunction input, IntToDoubleFunction output) {
        LinearSystem scaled = LinearSystem.of(
                        system.a(), scaled(system.b(), row -> 1, input), scaled(system.c(), output, column -> 1))
                .withD(scaled(system.d(), output, input))
                .withX0(system.x0());
        if (system.e().isPresent()) {
            scaled = scaled.withE(system.e().get());
        }
        return system.sampleTime().isPresent()
                ? scaled.withSampleTime(system.sampleTime().getAsDouble())
                : scaled;
    }

    private static Matrix scaled(Matrix matrix, IntToDoubleFunction rows, IntToDoubleFunction columns) {
        Matrix scaled = new DenseMatrix(matrix.numRows(), matrix.numColumns());
        Entries.forEach(
                matrix,
                (row, column, value) ->
                        scaled.set(row, column, rows.applyAsDouble(row) * value * columns.applyAsDouble(column)));
        return scaled;
    }

    private static double[] normalised(double[] factors) {
        if (!Arrays.stream(factors).allMatch(factor -> factor > 0 && Double.isFinite(factor))) {
            throw new IllegalArgumentException("weights must be positive and finite: " + Arrays.toString(factors));
        }
        double largest = Arrays.stream(factors).max().orElse(1);
        return Arrays.stream(factors).map(factor -> factor / largest).toArray();
    }
}
