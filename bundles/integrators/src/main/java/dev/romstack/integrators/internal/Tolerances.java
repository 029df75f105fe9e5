package dev.romstack.integrators.internal;

import dev.romstack.api.Entries;
import dev.romstack.api.InitialValueProblem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The error that each state may have in a step: atol + rtol |x|. Unless the user gives atol, each state has its own, a
 * small share of its size: its peak so far or its {@link Forecast}, but never less than its {@link RoundingNoise}. All
 * of these change with the state's unit as the state does, so the steps do not depend on units.
 */
final class Tolerances implements AutoCloseable {
    /** Below this, numbers lose digits to underflow. */
    static final double TINY = 1e-300;

    /** Below this, rounding alone would fail the error test. */
    private static final double FINEST_RTOL = 1e-14;

    /** The default atol is rtol times this share of the state's size. */
    private static final double SHARE = 0.1;

    /** A forecast may be too large, so it counts for less than a peak. */
    private static final double TRUST = 0.1;

    /** Where an output is a small difference of states, each may add this many times rtol of the output's size. */
    private static final double OUTPUT_SLACK = 100;

    private static final double MOST_TIGHTENING = 1e-4;

    /** An output this far below its terms is zero but for rounding. */
    private static final double CANCELLED = 1e-11;

    /** A state within this multiple of a step's rounding error is noise. */
    private static final double NOISE_ONLY = 100;

    /** The sizes are reviewed after so many attempts, and when an error is this far beyond its tolerance. */
    private static final int REVIEW_INTERVAL = 100;

    private static final double SUSPECT_ERROR = 100;

    /** What a method's step makes of a force in the equations. */
    @FunctionalInterface
    interface Response {
        /** Overwrites the force with the change of the states. */
        void toStates(double[] force);
    }

    private final Equation equation;
    private final @Nullable Review review;
    private final double rtol;
    private final double[] relative;
    private final double[] absolute;
    private final double[] peaks;
    private final double[] weights;
    private int attemptsLeft;

    Tolerances(Equation equation) {
        InitialValueProblem problem = equation.problem();
        int n = equation.order();
        this.equation = equation;
        rtol = Math.max(problem.relativeTolerance(), FINEST_RTOL);
        relative = new double[n];
        absolute = new double[n];
        weights = new double[n];
        peaks = new double[n];
        review = problem.hasAbsoluteTolerance() ? null : new Review();
        Arrays.fill(relative, rtol);
        Arrays.fill(absolute, review == null ? Math.max(problem.absoluteTolerance(), Double.MIN_NORMAL) : TINY);
        Arrays.fill(weights, 1);
        accept(problem.linearPart().x0());
    }

    /** Takes note of a state on the solution. */
    void accept(double[] x) {
        for (int i = 0; i < x.length; i++) {
            double size = Math.abs(x[i]);
            if (size > peaks[i]) {
                peaks[i] = size;
                if (review != null) {
                    absolute[i] = Math.max(absolute[i], SHARE * relative[i] * size);
                }
            }
        }
    }

    /** As {@link #measure}, for the attempt at a step from τ. Reviews the sizes first if they may be out of date. */
    double judge(double tau, double h, double[] error, double[] x, double[] next, Response response) {
        double measured = measure(error, x, next);
        if (review == null || Double.isInfinite(measured) || (--attemptsLeft > 0 && measured < SUSPECT_ERROR)) {
            return measured;
        }
        review(tau, h, x, next, response);
        measured = measure(error, x, next);
        // The noise of an attempt that failed says nothing about the next.
        attemptsLeft = measured > 1 ? 0 : REVIEW_INTERVAL;
        return measured;
    }

    /** Brings the sizes up to date, for a step from x at τ to about next. */
    void review(double tau, double h, double[] x, double[] next, Response response) {
        if (review != null) {
            review.run(tau, h, x, next, response);
        }
    }

    /** The largest error as a multiple of its tolerance, on a step from x to next; infinite if anything is not finite. */
    double measure(double[] error, double[] x, double[] next) {
        double largest = 0;
        double sum = 0;
        for (int i = 0; i < error.length; i++) {
            double size = Math.abs(error[i]);
            double tolerance = absolute[i] + relative[i] * Math.max(Math.abs(x[i]), Math.abs(next[i]));
            sum += size + tolerance;
            if (size > largest * tolerance) {
                largest = Math.min(size / tolerance, Double.MAX_VALUE);
            }
        }
        return Double.isFinite(sum) ? largest : Double.POSITIVE_INFINITY;
    }

    /** The size against which the error of a state is measured, given a value that it has. */
    double size(int state, double value) {
        return Math.max(Math.max(Math.abs(value), peaks[state]), absolute[state] / rtol);
    }

    /** Factors that make the states comparable in a norm. Not to be modified. */
    double[] weights() {
        return weights;
    }

    @Override
    public void close() {
        if (review != null) {
            review.forecast.close();
        }
    }

    /** Sets the default tolerances from the sizes of the states and outputs. */
    private final class Review {
        private final Forecast forecast;
        private final RoundingNoise rounding = new RoundingNoise(equation);
        private final double[] ahead = new double[peaks.length];
        private final double[] noise = new double[peaks.length];
        private final double[] outputPeaks;
        private final double[] now;
        private final double[] expected;
        private final double[] terms;
        private final Entries.Visitor observe = this::observe;
        private final Entries.Visitor tighten = this::tighten;
        private double[] state = ahead;
        private double forecastAt = Double.NaN;
        private double forecastIn = Double.NaN;

        Review() {
            forecast = new Forecast(equation);
            outputPeaks = new double[equation.problem().linearPart().outputs()];
            now = new double[outputPeaks.length];
            expected = new double[outputPeaks.length];
            terms = new double[outputPeaks.length];
        }

        void run(double tau, double h, double[] x, double[] next, Response response) {
            rounding.estimate(tau, h, x, next, response, noise);
            if (tau != forecastAt || equation.segment().start() != forecastIn) {
                forecastAt = tau;
                forecastIn = equation.segment().start();
                forecast.from(tau, x, peaks, ahead);
                weighOutputs(x);
            }
            for (int i = 0; i < x.length; i++) {
                // A state that is nothing but noise has no digits to keep, and must not hold the steps back.
                double floor = Math.max(size(i) < NOISE_ONLY * noise[i] ? NOISE_ONLY * noise[i] : noise[i], TINY);
                absolute[i] = Math.max(SHARE * relative[i] * size(i), floor);
                weights[i] = absolute[i] > TINY ? relative[i] / absolute[i] : 0;
            }
        }

        private void weighOutputs(double[] x) {
            state = x;
            Arrays.fill(now, 0);
            Arrays.fill(expected, 0);
            Arrays.fill(terms, 0);
            Entries.forEach(equation.problem().linearPart().c(), observe);
            for (int k = 0; k < now.length; k++) {
                outputPeaks[k] = Math.max(outputPeaks[k], Math.abs(now[k]));
                expected[k] = Math.max(outputPeaks[k], Math.abs(expected[k]));
            }
            Arrays.fill(relative, rtol);
            Entries.forEach(equation.problem().linearPart().c(), tighten);
        }

        private void observe(int output, int i, double gain) {
            now[output] += gain * state[i];
            expected[output] += gain * ahead[i];
            terms[output] += Math.abs(gain) * size(i);
        }

        private void tighten(int output, int i, double gain) {
            double effect = Math.abs(gain) * size(i);
            if (effect > OUTPUT_SLACK * expected[output] && expected[output] > CANCELLED * terms[output]) {
                double factor = Math.max(MOST_TIGHTENING, OUTPUT_SLACK * expected[output] / effect);
                relative[i] = Math.min(relative[i], Math.max(factor * rtol, 10 * FINEST_RTOL));
            }
        }

        private double size(int i) {
            return Math.max(peaks[i], TRUST * Math.abs(ahead[i]));
        }
    }
}
