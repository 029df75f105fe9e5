package dev.romstack.integrators.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import dev.romstack.api.Input;
import java.util.Arrays;

/** Watches whether fixed steps resolve the input and the outputs: refines them within a narrow pulse, and else warns. */
final class Resolution {
    /** How far the input may leave the straight line across a step, as a share of its peak. */
    private static final double AIM = 2e-5;

    private static final double TOO_BENT = 1e-2;
    private static final int MAX_REFINED_STEPS = 1 << 12;

    /** Probes are no further apart than this share of the run. A segment within that is part of a narrow feature. */
    private static final double SPACING = 1e-3;

    /** A third difference of this share of the peak means fewer than 14 steps to a period. */
    private static final double TOO_ROUGH = 0.1;

    /** A stiff transient after a break may take this many steps without harm. */
    private static final int SETTLING_STEPS = 6;

    /** An output this far below its terms is zero but for rounding. */
    private static final double CANCELLED = 1e-9;

    private static final String REMEDY =
            " The result may be far off. Lower solvers.integrator.step, or use the integrator 'automatic'.";

    private final Equation equation;
    private final Segment segment;
    private final Input input;
    private final Context context;
    private final double spacing;
    private final Entries.Visitor observe = this::observe;
    private final double[] first;
    private final double[] last;
    private final double[] between;

    /** The outputs, then their differences of first to third order. */
    private final double[][] differences;

    private final double[] y;
    private final double[] peaks;
    private final double[] roughness;
    private double[] state = {};
    private double position;
    private boolean warned;

    Resolution(Equation equation, Context context) {
        this.equation = equation;
        this.context = context;
        segment = equation.segment();
        input = equation.problem().input();
        spacing = SPACING * segment.span() * (1 + 1e-9);
        first = new double[equation.problem().linearPart().inputs()];
        last = new double[first.length];
        between = new double[first.length];
        y = new double[equation.problem().linearPart().outputs()];
        differences = new double[3][y.length];
        peaks = new double[y.length];
        roughness = new double[y.length];
    }

    /** The number of equal steps for the present segment. */
    long steps(double step) {
        long steps = (long) Segment.steps(segment.length(), step);
        while (segment.length() <= spacing
                && steps < MAX_REFINED_STEPS
                && segment.length() / steps > 64 * Segment.rounding(segment.end())
                && isBent(steps)) {
            steps *= 2;
        }
        return steps;
    }

    /** Takes the state after the step with this number, from 0, in its segment. */
    void check(long number, double h, double[] x) {
        if (!warned && bend(number * h, h) > TOO_BENT) {
            warned = true;
            context.warn("Steps of " + Failures.number(h, 3) + " are too long for the input near t = "
                    + Failures.number(segment.start() + number * h, 4) + "." + REMEDY);
        }
        Arrays.fill(y, 0);
        state = x;
        Entries.forEach(equation.problem().linearPart().c(), observe);
        for (int k = 0; k < y.length; k++) {
            double value = y[k];
            peaks[k] = Math.max(peaks[k], Math.abs(value));
            for (double[] order : differences) {
                double change = value - order[k];
                order[k] = value;
                value = change;
            }
            if (number >= SETTLING_STEPS) {
                roughness[k] = Math.max(roughness[k], Math.abs(value));
            }
        }
    }

    /** Warns of an output that changed too fast for the steps, which then damp or detune it. */
    void finish(double step) {
        double[] terms = new double[y.length];
        Entries.forEach(
                equation.problem().linearPart().c(),
                (row, column, value) ->
                        terms[row] += Math.abs(value) * equation.tolerances().size(column, 0));
        for (int k = 0; k < y.length && !warned; k++) {
            if (roughness[k] > TOO_ROUGH * peaks[k] && peaks[k] > CANCELLED * terms[k]) {
                warned = true;
                context.warn("Output " + (k + 1) + " changes too fast for steps of " + Failures.number(step, 3) + "."
                        + REMEDY);
            }
        }
    }

    private void observe(int output, int i, double gain) {
        y[output] += gain * state[i];
    }

    private boolean isBent(long steps) {
        double h = segment.length() / steps;
        for (long i = 0; i < steps; i++) {
            if (Math.max(bend(i * h, h), bend(i * h, h)) > AIM) {
                return true;
            }
        }
        return false;
    }

    /** How far the input leaves the straight line across a step. Each call probes at other places. */
    private double bend(double tau, double h) {
        input.evaluate(segment.inside(tau), first);
        input.evaluate(segment.inside(tau + h), last);
        position = (position + InputSizes.GOLDEN) % 1;
        double probes = Math.ceil(h / spacing);
        double largest = 0;
        for (int k = 0; k < probes; k++) {
            double theta = (k + 0.2 + 0.6 * position) / probes;
            input.evaluate(segment.inside(tau + theta * h), between);
            for (int channel = 0; channel < first.length; channel++) {
                double off = Math.abs(between[channel] - (1 - theta) * first[channel] - theta * last[channel]);
                double size = Math.max(equation.inputSizes().peak(channel), Math.abs(between[channel]));
                largest = Math.max(largest, off / (size + Tolerances.TINY));
            }
        }
        return largest;
    }
}
