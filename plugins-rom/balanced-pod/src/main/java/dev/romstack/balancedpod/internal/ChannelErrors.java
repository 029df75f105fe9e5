package dev.romstack.balancedpod.internal;

import dev.romstack.api.ChannelWeights;
import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * The size of each channel and of its error, in one norm. Channel i + j × outputs leads from input j to output i.
 *
 * @param sizes with the floor: at least 1e-3 of the lesser of the largest sizes in a channel's row and in its column
 */
@SuppressWarnings("ArrayRecordComponent") // Shared, never compared.
record ChannelErrors(int outputs, double[] errors, double[] sizes) {
    private static final double FLOOR = 1e-3;

    /** The ratio of weights beyond which their products would leave the range of double precision. */
    private static final double LEAST_WEIGHT = 1e-60;

    static ChannelErrors of(int outputs, double[] errors, double[] sizes) {
        double[] ofRow = new double[outputs];
        double[] ofColumn = new double[sizes.length / outputs];
        for (int c = 0; c < sizes.length; c++) {
            ofRow[c % outputs] = Math.max(ofRow[c % outputs], sizes[c]);
            ofColumn[c / outputs] = Math.max(ofColumn[c / outputs], sizes[c]);
        }
        double[] floored = new double[sizes.length];
        Arrays.setAll(floored, c -> Math.max(sizes[c], FLOOR * Math.min(ofRow[c % outputs], ofColumn[c / outputs])));
        return new ChannelErrors(outputs, errors, floored);
    }

    /** In the L2 norm over time. */
    static ChannelErrors inTime(SampledResponse full, SampledResponse reduced) {
        int outputs = full.outputs().numRows();
        int inputs = full.inputs();
        double[] roots = Arrays.stream(full.grid().weights()).map(Math::sqrt).toArray();
        double[] errors = new double[outputs * inputs];
        double[] sizes = new double[errors.length];
        for (int output = 0; output < outputs; output++) {
            DenseMatrix own = Scaled.columns(full.output(output), roots, 1);
            DenseMatrix error = Dense.sum(own, -1, Scaled.columns(reduced.output(output), roots, 1));
            for (int input = 0; input < inputs; input++) {
                sizes[output + input * outputs] = Dense.norm(Dense.block(own, input, 0, 1, roots.length));
                errors[output + input * outputs] = Dense.norm(Dense.block(error, input, 0, 1, roots.length));
            }
        }
        return of(outputs, errors, sizes);
    }

    static String name(int channel, int outputs) {
        return "u" + (channel / outputs + 1) + " → y" + (channel % outputs + 1);
    }

    /** The error of an input or output without any response is held against the largest channel. */
    double relative(int channel) {
        return errors[channel] == 0
                ? 0
                : errors[channel]
                        / (sizes[channel] > 0
                                ? sizes[channel]
                                : Arrays.stream(sizes).max().orElseThrow());
    }

    double worst() {
        return IntStream.range(0, errors.length)
                .mapToDouble(this::relative)
                .max()
                .orElseThrow();
    }

    /** At most so many channels, the worst first. */
    int[] worst(int count) {
        double[] shares =
                IntStream.range(0, errors.length).mapToDouble(this::relative).toArray();
        return IntStream.range(0, shares.length)
                .boxed()
                .sorted(Comparator.comparingDouble(channel -> -shares[channel]))
                .limit(count)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The weights that give every row and column of the sizes the same geometric mean. */
    ChannelWeights weights() {
        int inputs = sizes.length / outputs;
        return new ChannelWeights(
                inverseMeans(inputs, input -> IntStream.range(input * outputs, (input + 1) * outputs)),
                inverseMeans(outputs, output -> IntStream.range(0, inputs).map(input -> output + input * outputs)));
    }

    private double[] inverseMeans(int count, IntFunction<IntStream> channels) {
        double[] logs = IntStream.range(0, count)
                .mapToDouble(line -> channels.apply(line)
                        .filter(c -> sizes[c] > 0)
                        .mapToDouble(c -> Math.log(sizes[c]))
                        .average()
                        .orElse(Double.POSITIVE_INFINITY))
                .toArray();
        double least = Arrays.stream(logs).min().orElseThrow();
        return Arrays.stream(logs)
                .map(log -> Double.isFinite(log) ? Math.max(LEAST_WEIGHT, Math.exp(least - log)) : 1)
                .toArray();
    }
}
