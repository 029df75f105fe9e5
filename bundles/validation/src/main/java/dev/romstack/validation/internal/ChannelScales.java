package dev.romstack.validation.internal;

import dev.romstack.api.ChannelWeights;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** What each channel's error is divided by. Channel i + j × outputs leads from input j to output i. */
final class ChannelScales {
    /** A peak counts as at least this share of the lesser of the largest peaks in its row and in its column. */
    static final double FLOOR = 1e-3;

    private static final int SWEEPS = 30;

    private ChannelScales() {}

    /** The peaks, of which those that are negligible beside their row and their column are raised. */
    static double[] of(double[] peaks, int outputs) {
        double[] rows = new double[outputs];
        double[] columns = new double[peaks.length / outputs];
        for (int k = 0; k < peaks.length; k++) {
            rows[k % outputs] = Math.max(rows[k % outputs], peaks[k]);
            columns[k / outputs] = Math.max(columns[k / outputs], peaks[k]);
        }
        double[] scales = new double[peaks.length];
        Arrays.setAll(scales, k -> Math.max(peaks[k], FLOOR * Math.min(rows[k % outputs], columns[k / outputs])));
        return scales;
    }

    /** The channels with the largest peak in this one's row and in its column. */
    static IntStream leaders(int channel, double[] peaks, int outputs) {
        IntBinaryOperator higher = (first, second) -> peaks[first] >= peaks[second] ? first : second;
        return IntStream.of(
                IntStream.range(0, peaks.length / outputs)
                        .map(j -> channel % outputs + j * outputs)
                        .reduce(channel, higher),
                IntStream.range(0, outputs)
                        .map(i -> channel / outputs * outputs + i)
                        .reduce(channel, higher));
    }

    /**
     * Weights under which the largest scale in every row and column is the same. Geometric means come first, as they give
     * the same weighted model in any units; Ruiz's iteration then evens out the largest entries.
     */
    static ChannelWeights weights(double[] scales, int outputs) {
        int inputs = scales.length / outputs;
        double least = Arrays.stream(scales).filter(scale -> scale > 0).min().orElse(1);
        double[] logs = Arrays.stream(scales)
                .map(scale -> Math.log(Math.max(scale, least)))
                .toArray();
        double[] rows = new double[outputs];
        double[] columns = new double[inputs];
        for (int k = 0; k < logs.length; k++) {
            rows[k % outputs] -= logs[k] / inputs;
        }
        for (int k = 0; k < logs.length; k++) {
            columns[k / outputs] -= (logs[k] + rows[k % outputs]) / outputs;
        }
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            double[] rowTops = filled(outputs);
            double[] columnTops = filled(inputs);
            for (int k = 0; k < logs.length; k++) {
                double weighted = logs[k] + rows[k % outputs] + columns[k / outputs];
                rowTops[k % outputs] = Math.max(rowTops[k % outputs], weighted);
                columnTops[k / outputs] = Math.max(columnTops[k / outputs], weighted);
            }
            Arrays.setAll(rows, i -> rows[i] - rowTops[i] / 2);
            Arrays.setAll(columns, j -> columns[j] - columnTops[j] / 2);
        }
        return new ChannelWeights(factors(columns), factors(rows));
    }

    private static double[] filled(int length) {
        double[] values = new double[length];
        Arrays.fill(values, Double.NEGATIVE_INFINITY);
        return values;
    }

    /** At least 1e-60, so that the weighted model stays well inside the range of doubles. */
    private static double[] factors(double[] logs) {
        double top = Arrays.stream(logs).max().orElse(0);
        return Arrays.stream(logs)
                .map(log -> Math.max(1e-60, Math.exp(log - top)))
                .toArray();
    }
}
