package dev.romstack.balancedpod.internal;

import dev.romstack.api.ImpulseResponses;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/** An impulse response in closed form. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Measurement(double[] times, DenseMatrix values, int inputs) implements ImpulseResponses.Measured {
    static Measurement of(double[] times, int inputs, DoubleUnaryOperator... channels) {
        DenseMatrix values = new DenseMatrix(channels.length, times.length);
        Arrays.setAll(values.getData(), k -> channels[k % channels.length].applyAsDouble(times[k / channels.length]));
        return new Measurement(times, values, inputs);
    }

    static double[] uniform(int steps, double horizon) {
        return IntStream.rangeClosed(0, steps)
                .mapToDouble(k -> horizon * k / steps)
                .toArray();
    }

    static double twoLags(double t) {
        return Math.exp(-t) + Math.exp(-2 * t);
    }

    @Override
    public int outputs() {
        return values.numRows() / inputs;
    }
}
