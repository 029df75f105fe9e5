package dev.romstack.engine.input;

import dev.romstack.api.Input;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Input channels given at the rows of a table. Outside it, the end values hold. */
final class TableInput implements Input {
    private final double[] times;
    private final double[][] channels;
    private final boolean held;

    private TableInput(double[] times, double[][] channels, boolean held) {
        this.times = times;
        this.channels = channels;
        this.held = held;
    }

    /** Linear between the rows. A time that stands twice is a jump. */
    static TableInput interpolated(double[] times, double[][] channels) {
        return new TableInput(times, channels, false);
    }

    /** One row per sample time from 0, each held until the next. */
    static TableInput sampled(double sampleTime, double[][] channels) {
        return new TableInput(
                IntStream.range(0, channels[0].length)
                        .mapToDouble(k -> k * sampleTime)
                        .toArray(),
                channels,
                true);
    }

    boolean isSampled() {
        return held;
    }

    int channels() {
        return channels.length;
    }

    double start() {
        return times[0];
    }

    double end() {
        return times[times.length - 1];
    }

    @Override
    public void evaluate(double t, double[] u) {
        int after = firstAfter(t);
        int left = Math.max(after - 1, 0);
        int right = Math.min(after, times.length - 1);
        double fraction = held || left == right ? 0 : (t - times[left]) / (times[right] - times[left]);
        for (int channel = 0; channel < channels.length; channel++) {
            u[channel] = channels[channel][left] + fraction * (channels[channel][right] - channels[channel][left]);
        }
    }

    @Override
    public double nextBreak(double t) {
        int after = firstAfter(t);
        return after < times.length ? times[after] : Double.POSITIVE_INFINITY;
    }

    private int firstAfter(double t) {
        int found = Arrays.binarySearch(times, t);
        int row = found >= 0 ? found : -found - 1;
        while (row < times.length && times[row] <= t) {
            row++;
        }
        return row;
    }
}
