package dev.romstack.validation.internal;

import java.util.Arrays;

/** The response of one channel of one model at the plotted frequencies. */
final class Trace {
    /** This far below its own peak, a response is rounding noise. */
    static final int DECADES = 13;

    /** Two responses that differ by less than this fraction are drawn on the same branch of the phase. */
    private static final double CLOSE = 0.2;

    private final Complex[] values;

    Trace(int length) {
        values = new Complex[length];
    }

    void set(int index, Complex value) {
        values[index] = value;
    }

    /** The magnitudes, with NaN in place of noise. */
    double[] magnitude() {
        return withoutNoise(Arrays.stream(values).mapToDouble(Complex::abs).toArray());
    }

    static double[] withoutNoise(double[] gains) {
        double floor = Math.pow(10, -DECADES)
                * Arrays.stream(gains).filter(Double::isFinite).max().orElse(0);
        return Arrays.stream(gains)
                .map(gain -> gain > floor && Double.isFinite(gain) ? gain : Double.NaN)
                .toArray();
    }

    /** The phase in degrees, without jumps of a whole turn. */
    double[] phase() {
        double[] none = new double[values.length];
        Arrays.fill(none, Double.NaN);
        return phase(this, none);
    }

    /** The phase, unwrapped like {@link #phase()} but on the reference's branch at the start and wherever they agree. */
    double[] phase(Trace reference, double[] referencePhase) {
        double[] magnitude = magnitude();
        double[] phase = new double[values.length];
        double previous = Double.NaN;
        for (int i = 0; i < phase.length; i++) {
            if (Double.isNaN(magnitude[i])) {
                phase[i] = Double.NaN;
                continue;
            }
            boolean follow = Double.isNaN(previous) || values[i].distanceTo(reference.values[i]) < CLOSE * magnitude[i];
            double near = follow && !Double.isNaN(referencePhase[i]) ? referencePhase[i] : previous;
            // Ties go to a lag, which is how an undamped resonance or a double integrator turns.
            double target = (Double.isNaN(near) ? 0 : near) - 0.01;
            double principal = Math.toDegrees(Math.atan2(values[i].im(), values[i].re()));
            phase[i] = principal + 360 * Math.rint((target - principal) / 360);
            previous = phase[i];
        }
        return phase;
    }
}
