package dev.romstack.pod.internal.galerkin;

import dev.romstack.api.Experiment;
import dev.romstack.api.InputSource;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the inputs that the user did not give, as expressions that a study could repeat. */
final class Signals {
    private static final int DIGITS = 3;

    /** The chirp's cycles within the horizon; it ends at twice their mean rate. */
    private static final double CHIRP_CYCLES = 30;

    private Signals() {}

    /** For each channel a square wave, whose jumps excite every mode, plus a chirp; no two channels are alike. Each has its share of the amplitude. */
    static List<InputSource> training(double[] shares, double amplitude, double end) {
        return sources(IntStream.range(0, shares.length).mapToObj(channel -> {
            double squareCycles = 2.3 + 1.3 * channel;
            double chirpCycles = CHIRP_CYCLES / (1 + 0.17 * channel);
            return text(shares[channel] * amplitude / 2) + " * (square(" + text(2 * Math.PI * squareCycles / end)
                    + " * t) + sin(" + text(2 * Math.PI * chirpCycles / (end * end)) + " * t^2))";
        }));
    }

    /**
     * For each channel two sines that span the range of its training inputs, at frequencies either side of theirs. Empty
     * if all those are zero.
     */
    static List<InputSource> unseen(List<Experiment> runs, int channels) {
        List<String> texts = IntStream.range(0, channels)
                .mapToObj(channel -> unseen(runs, channel, channels))
                .toList();
        return texts.stream().allMatch("0"::equals) ? List.of() : sources(texts.stream());
    }

    private static String unseen(List<Experiment> runs, int channel, int channels) {
        List<double[]> values =
                runs.stream().map(run -> values(run, channel, channels)).toList();
        DoubleSummaryStatistics range =
                values.stream().flatMapToDouble(Arrays::stream).summaryStatistics();
        // A constant input is a step from zero.
        double from = range.getMin() == range.getMax() ? 0 : range.getMin();
        double middle = (from + range.getMax()) / 2;
        double half = Math.abs(range.getMax() - from) / 2;
        if (half == 0) {
            return "0";
        }
        double frequency = IntStream.range(0, runs.size())
                        .mapToDouble(run -> Math.PI * Math.max(4, swings(values.get(run))) / end(runs.get(run)))
                        .average()
                        .orElseThrow()
                * (1 + 0.13 * channel / channels);
        BigDecimal offset = new BigDecimal(middle)
                .setScale(DIGITS - 2 - (int) Math.floor(Math.log10(half)), RoundingMode.HALF_EVEN);
        return (offset.signum() == 0 ? "" : text(offset) + " + ") + text(0.6 * half) + " * sin("
                + text(0.71 * frequency) + " * t) + " + text(0.4 * half) + " * sin(" + text(1.63 * frequency) + " * t)";
    }

    static double end(Experiment run) {
        return run.times()[run.times().length - 1];
    }

    private static double[] values(Experiment run, int channel, int channels) {
        double[] u = new double[channels];
        return Arrays.stream(run.times())
                .map(t -> {
                    run.input().evaluate(t, u);
                    return u[channel];
                })
                .toArray();
    }

    /** How often the values enter the lowest or the highest third of their range from the other: twice a period. */
    private static int swings(double[] values) {
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        double third = (range.getMax() - range.getMin()) / 3;
        int swings = 0;
        int side = 0;
        for (double value : values) {
            int now = value > range.getMax() - third ? 1 : value < range.getMin() + third ? -1 : side;
            swings += now == side ? 0 : 1;
            side = now;
        }
        return swings;
    }

    static String text(double value) {
        return text(new BigDecimal(value).round(new MathContext(DIGITS)));
    }

    private static String text(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        return Math.abs(stripped.scale()) <= 6
                ? stripped.toPlainString()
                : stripped.toString().replace("E", "e");
    }

    private static List<InputSource> sources(Stream<String> texts) {
        return texts.map(text -> new InputSource(text, Path.of(""))).toList();
    }
}
