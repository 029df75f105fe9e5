package dev.romstack.balancedpod.internal;

import dev.romstack.api.ImpulseResponses;
import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * A measured impulse response.
 *
 * @param values a column per time, with the outputs of one input in adjacent rows
 */
@SuppressWarnings("ArrayRecordComponent") // Shared, never compared.
record Samples(double[] times, DenseMatrix values) {
    /** Times that lie within this share of a step from a uniform grid were rounded in writing. */
    private static final double ROUNDED = 0.02;

    /** The median of |x| for a standard normal x, times the standard deviation of its fourth difference. */
    private static final double MEDIAN_FOURTH_DIFFERENCE = 0.6745 * Math.sqrt(70);

    private static final int FEWEST_LEVELS = 8;

    static Samples of(ImpulseResponses.Measured model, double horizon) {
        int count = Replay.within(model.times(), horizon);
        DenseMatrix values = model.values();
        return new Samples(Arrays.copyOf(model.times(), count), Dense.block(values, 0, 0, values.numRows(), count));
    }

    /** The response of the model whose inputs and outputs are multiplied by these weights. */
    Samples weighted(double[] inputs, double[] outputs) {
        double[] factors = new double[values.numRows()];
        Arrays.setAll(factors, row -> outputs[row % outputs.length] * inputs[row / outputs.length]);
        return new Samples(times, Scaled.rows(values, factors));
    }

    double horizon() {
        return times[times.length - 1];
    }

    boolean isUniform() {
        return isUniform(times);
    }

    static boolean isUniform(double[] times) {
        double step = times[times.length - 1] / (times.length - 1);
        return IntStream.range(0, times.length).allMatch(k -> Math.abs(times[k] - k * step) <= ROUNDED * step);
    }

    /** The same values at exactly uniform times. */
    Samples straightened() {
        return new Samples(uniform(times.length), values);
    }

    /** Interpolated at so many uniform times. */
    Samples resampled(int count) {
        double[] grid = uniform(count);
        DenseMatrix interpolated = new DenseMatrix(values.numRows(), count);
        double[] value = new double[values.numRows()];
        for (int k = 0; k < count; k++) {
            interpolate(grid[k], value);
            System.arraycopy(value, 0, interpolated.getData(), k * value.length, value.length);
        }
        return new Samples(grid, interpolated);
    }

    /** Writes the cubic through the four nearest samples; zero past the horizon. */
    void interpolate(double time, double[] value) {
        Arrays.fill(value, 0);
        if (time > horizon() * (1 + 1e-12)) {
            return;
        }
        int found = Arrays.binarySearch(times, time);
        int first = Math.max(0, Math.min(times.length - 4, (found < 0 ? -found - 2 : found) - 1));
        for (int k = first; k < first + 4; k++) {
            double factor = 1;
            for (int other = first; other < first + 4; other++) {
                factor *= other == k ? 1 : (time - times[other]) / (times[k] - times[other]);
            }
            for (int i = 0; i < value.length; i++) {
                value[i] += factor * values.getData()[k * value.length + i];
            }
        }
    }

    /** The response at the nodes of a rule. */
    SampledResponse under(Quadrature rule, int outputs) {
        Grid.Builder builder = new Grid.Builder();
        DoubleStream.Builder atNodes = DoubleStream.builder();
        double[] sample = new double[values.numRows()];
        Panels panels = new Panels(rule, sample.length, (time, weight, value) -> {
            builder.add(time, weight);
            Arrays.stream(value).forEach(atNodes);
        });
        for (int k = 0; k < times.length; k++) {
            System.arraycopy(values.getData(), k * sample.length, sample, 0, sample.length);
            panels.add(times[k], sample);
        }
        panels.finish();
        Grid grid = builder.build();
        return SampledResponse.of(
                grid,
                new DenseMatrix(sample.length, grid.size(), atNodes.build().toArray(), false),
                outputs);
    }

    /** The norm over all channels of the noise's standard deviation: that in the last quarter, or that of rounding to a grid of values. */
    double noise() {
        int first = Math.max(4, 3 * times.length / 4);
        double norm = 0;
        for (int row = 0; row < values.numRows() && first < times.length; row++) {
            int i = row;
            double[] differences = IntStream.range(first, times.length)
                    .mapToDouble(k -> Math.abs(values.get(i, k)
                            - 4 * values.get(i, k - 1)
                            + 6 * values.get(i, k - 2)
                            - 4 * values.get(i, k - 3)
                            + values.get(i, k - 4)))
                    .sorted()
                    .toArray();
            norm = Math.hypot(
                    norm,
                    Math.max(
                            differences[differences.length / 2] / MEDIAN_FOURTH_DIFFERENCE,
                            quantum(row) / Math.sqrt(12)));
        }
        return norm;
    }

    /** The root mean square of the last twentieth, beyond the noise, as a share of that of the whole. */
    double remaining() {
        double tail = rootMeanSquare(0.95 * horizon());
        double noise = noise();
        return tail <= 2 * noise ? 0 : tail * Math.sqrt(1 - Math.pow(noise / tail, 2)) / rootMeanSquare(0);
    }

    /** The second differences beyond the noise, relative to the samples: (h λ)² for one pole that the steps resolve. */
    double roughness() {
        double[] data = values.getData();
        int rows = values.numRows();
        double norm = Dense.norm(values);
        double sum = 0;
        for (int k = 2 * rows; k < data.length; k++) {
            sum += Math.pow((data[k] - 2 * data[k - rows] + data[k - 2 * rows]) / norm, 2);
        }
        return Math.sqrt(Math.max(0, sum - 2 * 6 * times.length * Math.pow(noise() / norm, 2)));
    }

    /** The spacing of rounded values as a share of the peak. A response ends early, where it falls below that. */
    double resolution() {
        double peak = Arrays.stream(values.getData()).map(Math::abs).max().orElseThrow();
        return peak == 0
                ? 0
                : IntStream.range(0, values.numRows())
                                .mapToDouble(this::quantum)
                                .max()
                                .orElseThrow()
                        / peak;
    }

    /** The spacing of a channel's values, if they repeat as a converter's do. */
    private double quantum(int row) {
        double[] levels = IntStream.range(0, times.length)
                .mapToDouble(k -> values.get(row, k) + 0.0)
                .sorted()
                .distinct()
                .toArray();
        double[] gaps = IntStream.range(1, levels.length)
                .mapToDouble(k -> levels[k] - levels[k - 1])
                .sorted()
                .toArray();
        return gaps.length < FEWEST_LEVELS || levels.length > times.length / 2 ? 0 : gaps[0];
    }

    private double rootMeanSquare(double from) {
        double norm = 0;
        for (int k = 1; k < times.length; k++) {
            double share = Math.max(0, times[k] - Math.max(from, times[k - 1])) / (horizon() - from);
            for (int i = 0; share > 0 && i < values.numRows(); i++) {
                norm = Math.hypot(norm, Math.sqrt(share) * values.get(i, k));
            }
        }
        return norm;
    }

    private double[] uniform(int count) {
        return IntStream.range(0, count)
                .mapToDouble(k -> horizon() * k / (count - 1))
                .toArray();
    }
}
