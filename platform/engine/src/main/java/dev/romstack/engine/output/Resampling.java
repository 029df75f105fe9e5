package dev.romstack.engine.output;

import java.util.function.ObjDoubleConsumer;

/** Interpolates a stream of values linearly to evenly spaced times from 0. */
final class Resampling {
    private final double end;
    private final int samples;
    private final ObjDoubleConsumer<double[]> target;
    private final double[] previous;
    private final double[] between;
    private double previousTime;
    private int next;

    /** The target's array is reused. */
    Resampling(double end, int samples, int width, ObjDoubleConsumer<double[]> target) {
        this.end = end;
        this.samples = samples;
        this.target = target;
        previous = new double[width];
        between = new double[width];
    }

    /** Takes the values at increasing times, of which the first is 0. The last may fall short of the end by rounding. */
    void add(double t, double[] values, boolean isLast) {
        for (; next < samples && (isLast || time(next) <= t); next++) {
            double share = time(next) >= t ? 1 : (time(next) - previousTime) / (t - previousTime);
            for (int i = 0; i < between.length; i++) {
                between[i] = (1 - share) * previous[i] + share * values[i];
            }
            target.accept(between, time(next));
        }
        previousTime = t;
        System.arraycopy(values, 0, previous, 0, previous.length);
    }

    private double time(int sample) {
        return sample == samples - 1 ? end : end * sample / (samples - 1);
    }
}
