package dev.romstack.engine.feedback;

import dev.romstack.api.Input;
import java.util.Arrays;

/**
 * An input that can also be read at the time on a clock, which is a state with derivative 1. A nonlinear term depends on
 * states alone, and this is how the running cost learns the input. One thread uses it at a time.
 */
final class ClockedInput implements Input {
    /** More than rounding makes the clock drift, as a fraction of the simulated time. */
    private static final double DRIFT = 1e-10;

    /** The spacing of difference quotients, as a fraction of the simulated time. */
    private static final double SPACING = 1e-7;

    /** The slope at 0 of the parabola through 1, 2 and 3. It leaves out 0, which may lie just before a jump. */
    private static final double[] SLOPE_WEIGHTS = {-2.5, 4, -1.5};

    private final Input input;
    private final double end;
    private final double[] probe;
    private double lastAsked;
    private double smoothFrom = Double.POSITIVE_INFINITY;
    private double smoothUntil;

    /** For a simulation from 0 to the end. */
    ClockedInput(Input input, int channels, double end) {
        this.input = input;
        this.end = end;
        this.probe = new double[channels];
    }

    @Override
    public void evaluate(double t, double[] u) {
        lastAsked = t;
        input.evaluate(t, u);
    }

    @Override
    public double nextBreak(double t) {
        return input.nextBreak(t);
    }

    /** The clock cannot tell on which side of a jump it is, but the integrator's own time for the same instant can. */
    void read(double clock, double[] u) {
        input.evaluate(Math.abs(clock - lastAsked) <= DRIFT * end ? lastAsked : withinRun(clock), u);
    }

    /** Writes the input's derivative just after this time. */
    void rate(double clock, double[] rate) {
        double t = withinRun(clock);
        double after = t + DRIFT * end;
        if (after < smoothFrom || after >= smoothUntil) {
            smoothFrom = after;
            smoothUntil = after < end ? Math.min(end, input.nextBreak(after)) : end;
        }
        double spacing = Math.min(SPACING * end, (smoothUntil - t) / 4);
        Arrays.fill(rate, 0);
        for (int k = 0; k < SLOPE_WEIGHTS.length && spacing > DRIFT * end; k++) {
            input.evaluate(t + (k + 1) * spacing, probe);
            for (int i = 0; i < rate.length; i++) {
                rate[i] += SLOPE_WEIGHTS[k] * probe[i] / spacing;
            }
        }
    }

    /** A trial step may set the clock to anything, NaN included, but the input is defined only during the run. */
    private double withinRun(double clock) {
        return clock > 0 ? Math.min(clock, end) : 0;
    }
}
