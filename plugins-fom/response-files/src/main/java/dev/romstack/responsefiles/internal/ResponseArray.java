package dev.romstack.responsefiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.ImpulseResponses;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;

/** Reads a measured response from the variables t and h, or y: times x outputs x inputs, as {@code impulse} returns. */
final class ResponseArray {
    private ResponseArray() {}

    static ImpulseResponses.Measured read(Variables variables, ResponseOptions options, Context context) {
        NamedArray response = choose(variables);
        Clock clock = Clock.read(variables, "t");
        if (response.dimensions() > 3 || response.entries() == 0) {
            throw response.refuse(
                    "it is " + response.size() + ", but must be times x outputs, or times x outputs x inputs.");
        }
        int count = response.isVector() ? (int) Math.min(response.entries(), Integer.MAX_VALUE) : response.side(0);
        if (!clock.fits(count)) {
            boolean transposed = clock.fits(response.side(response.dimensions() - 1));
            throw response.refuse("it is " + response.size() + ", but " + clock + ". "
                    + (transposed
                            ? "Transpose it: the first index counts the times, then come outputs and inputs."
                            : "Give one row per time.")
                    + " If it holds snapshots, use romstack pod.");
        }
        // With only a step, nothing else shows which index counts the times.
        if (clock instanceof Clock.Even && response.entries() / count > count) {
            context.warn(response.place() + " is read as " + count + " samples of " + response.entries() / count
                    + " signals. If the first index does not count the times, transpose it.");
        }
        double[] values = response.values();
        int channels = values.length / count;
        int inputs = Measurement.inputs(response.place(), channels, options);
        if (!response.isVector() && response.dimensions() == 3) {
            inputs = response.side(2);
            Measurement.requireInputs(response.place(), inputs, options);
            if (response.stored().isRowMajor()) {
                values = withOutputsFastest(values, channels / inputs, inputs);
            }
        }
        return new Measurement(
                        response.place(),
                        k -> response.place() + ", sample " + (k + 1),
                        clock.times(count),
                        new DenseMatrix(channels, count, values, false))
                .after(options.impulseTime(), variables.feedthrough(channels / inputs, inputs), context);
    }

    /** A saved workspace may well have a step h beside the response y. */
    private static NamedArray choose(Variables variables) {
        List<NamedArray> named =
                variables.findAll("h", "y").stream().map(variables::array).toList();
        List<NamedArray> series =
                named.stream().filter(array -> array.entries() > 1).toList();
        if (series.size() > 1) {
            throw series.get(0).refuse("both h and y could be the impulse response. Remove one of them.");
        }
        if (named.isEmpty()) {
            throw variables.missing(
                    "h", "Save an impulse response as t and h, or state responses as t, primal and adjoint.");
        }
        return (series.isEmpty() ? named : series).get(0);
    }

    private static double[] withOutputsFastest(double[] inputsFastest, int outputs, int inputs) {
        double[] values = new double[inputsFastest.length];
        int channels = outputs * inputs;
        for (int k = 0; k < values.length; k++) {
            int channel = k % channels;
            values[k - channel + channel / inputs + channel % inputs * outputs] = inputsFastest[k];
        }
        return values;
    }
}
