package dev.romstack.engine.output;

import dev.romstack.api.report.Chart;
import java.util.stream.DoubleStream;

/** Thins a streamed curve for plotting. Of each run of samples it keeps the lowest and the highest, so no peak is lost. */
final class Envelope {
    private static final int BUCKETS = 2000;

    private final int perBucket;
    private final DoubleStream.Builder times = DoubleStream.builder();
    private final DoubleStream.Builder values = DoubleStream.builder();
    private int count;
    private double lowTime;
    private double low;
    private double highTime;
    private double high;

    Envelope(int samples) {
        perBucket = (samples - 1) / BUCKETS + 1;
    }

    void add(double t, double value) {
        if (count == 0 || value < low) {
            lowTime = t;
            low = value;
        }
        if (count == 0 || value > high) {
            highTime = t;
            high = value;
        }
        if (++count == perBucket) {
            flush();
        }
    }

    /** Ends the curve. */
    Chart.Series series(String name, String channel) {
        return series(name, channel, Chart.Style.LINE);
    }

    Chart.Series series(String name, String channel, Chart.Style style) {
        if (count > 0) {
            flush();
        }
        return new Chart.Series(
                name, channel, style, times.build().toArray(), values.build().toArray());
    }

    private void flush() {
        times.add(Math.min(lowTime, highTime));
        values.add(lowTime <= highTime ? low : high);
        if (lowTime != highTime) {
            times.add(Math.max(lowTime, highTime));
            values.add(lowTime <= highTime ? high : low);
        }
        count = 0;
    }
}
