package dev.romstack.integrators.internal;

import dev.romstack.api.InitialValueProblem;
import java.util.Arrays;

/**
 * Estimates the size that each state is heading for, by one linearly implicit Euler step as long as the whole run. This
 * gives a scale, in its own unit, to a state that is still at rest or far ahead of a front. Too small a forecast only
 * costs steps, so a nonlinear model's is cut back until the linearisation holds.
 */
final class Forecast implements AutoCloseable {
    /** Not a round number, so that the step does not meet an unstable pole. */
    private static final double SHIFT_TIMES_SPAN = 1.1892;

    /** The linearisation has failed where Newton's next correction is this many times the state. */
    private static final double MISMATCH = 1e3;

    private static final double CUT = 1e-2;
    private static final int MAX_CUTS = 10;
    private static final double OVERSHOOT = 4;
    private static final int MAX_DEPTH = 2000;
    private static final int TRIALS_PER_WAKING = 4;

    private final Equation equation;
    private final InitialValueProblem problem;
    private final StepMatrix matrix;
    private final double shift;
    private final double[] u;
    private final double[] slope;
    private final double[] force;
    private final double[] change;
    private final double[] woken;
    private final double[] trial;
    private final double[] correction;

    /** The states that the linearisation has once left at rest. */
    private final boolean[] onlyNonlinear;

    /** The size that each of those was found to reach. */
    private final double[] driven;

    private long forecasts;
    private long nextFactorisation;
    private boolean regular;

    Forecast(Equation equation) {
        int n = equation.order();
        this.equation = equation;
        problem = equation.problem();
        matrix = new StepMatrix(equation);
        shift = SHIFT_TIMES_SPAN / equation.segment().span();
        u = new double[problem.linearPart().inputs()];
        slope = new double[n];
        force = new double[n];
        change = new double[n];
        woken = new double[n];
        onlyNonlinear = new boolean[n];
        driven = new double[n];
        trial = new double[n];
        correction = new double[n];
    }

    /** Writes the forecast from x at τ, or x itself if there is none. The peaks are the states' sizes so far. */
    void from(double tau, double[] x, double[] peaks, double[] result) {
        System.arraycopy(x, 0, result, 0, x.length);
        if (forecasts++ == nextFactorisation) {
            nextFactorisation = equation.isLinear() ? -1 : 2 * forecasts;
            regular = matrix.factor(shift, tau, x);
        }
        if (!regular) {
            return;
        }
        equation.evaluate(tau, x, slope);
        // The input of the moment may be a pulse, which must not count as lasting.
        problem.input().evaluate(equation.segment().inside(tau), u);
        double[] lasting = equation.inputSizes().equivalent(equation.segment());
        for (int channel = 0; channel < u.length; channel++) {
            u[channel] = lasting[channel] - u[channel];
        }
        System.arraycopy(slope, 0, force, 0, x.length);
        problem.addForcing(x, u, force);
        System.arraycopy(force, 0, change, 0, x.length);
        if (!solve(change)) {
            return;
        }
        if (equation.isLinear()) {
            for (int i = 0; i < x.length; i++) {
                result[i] += change[i];
            }
        } else {
            confirm(tau, x, peaks, result);
        }
    }

    @Override
    public void close() {
        matrix.close();
    }

    /** Cuts the change until the linearisation holds, and adds the states that only nonlinear terms drive. */
    private void confirm(double tau, double[] x, double[] peaks, double[] result) {
        boolean moves = Equation.size(change) > 0;
        int asleep = 0;
        for (int i = 0; i < x.length; i++) {
            if (moves && !onlyNonlinear[i] && peaks[i] == 0 && change[i] == 0) {
                onlyNonlinear[i] = true;
                asleep++;
            }
        }
        double share = 1;
        for (int cuts = 0; !holds(tau, x, peaks, share); cuts++) {
            if (cuts == MAX_CUTS) {
                return;
            }
            share *= CUT;
        }
        for (int i = 0; i < x.length; i++) {
            result[i] = isBorneOut(i, x, peaks) ? trial[i] : x[i];
        }
        if (asleep > 0) {
            spread(tau, x, peaks, share, Math.min(asleep, MAX_DEPTH));
        }
        for (int i = 0; i < x.length; i++) {
            result[i] = Math.abs(driven[i]) > Math.abs(result[i]) ? driven[i] : result[i];
        }
    }

    /** Follows the drive from state to state, one further with each waking, and keeps the sizes that are borne out. */
    private void spread(double tau, double[] x, double[] peaks, double share, int depth) {
        for (int count = 0; count < TRIALS_PER_WAKING * (depth + 1); count++) {
            if (!restrain()) {
                for (int i = 0; i < x.length; i++) {
                    driven[i] = woken[i] == 0 ? driven[i] : woken[i];
                }
                if (!wake(peaks)) {
                    break;
                }
            }
            if (!holds(tau, x, peaks, share)) {
                break;
            }
        }
        Arrays.fill(woken, 0);
    }

    /** Writes what the nonlinear terms add to the trial state, and returns whether that is finite. */
    private boolean correct(double tau, double[] x, double share) {
        for (int i = 0; i < x.length; i++) {
            trial[i] = x[i] + share * change[i] + woken[i];
        }
        equation.evaluate(tau, trial, correction);
        for (int i = 0; i < x.length; i++) {
            correction[i] += share * force[i] - slope[i];
            trial[i] = -shift * (share * change[i] + woken[i]);
        }
        problem.addMassTimes(trial, correction);
        for (int i = 0; i < x.length; i++) {
            trial[i] = x[i] + share * change[i] + woken[i];
        }
        return solve(correction);
    }

    private boolean holds(double tau, double[] x, double[] peaks, double share) {
        boolean holds = correct(tau, x, share);
        for (int i = 0; holds && i < x.length; i++) {
            holds = onlyNonlinear[i] || isBorneOut(i, x, peaks);
        }
        return holds;
    }

    private boolean isBorneOut(int i, double[] x, double[] peaks) {
        return Math.abs(correction[i]) <= MISMATCH * (Math.abs(trial[i] - x[i]) + peaks[i]) + Tolerances.TINY;
    }

    /** Takes each woken state that overshoots back to where a quadratic term would stop it. Returns whether any did. */
    private boolean restrain() {
        boolean any = false;
        for (int i = 0; i < woken.length; i++) {
            if (woken[i] != 0
                    && Math.abs(correction[i] / woken[i]) > (correction[i] / woken[i] < 0 ? OVERSHOOT : MISMATCH)) {
                woken[i] *= Math.sqrt(Math.abs(woken[i] / correction[i]));
                any = true;
            }
        }
        return any;
    }

    private boolean wake(double[] peaks) {
        boolean any = false;
        for (int i = 0; i < woken.length; i++) {
            if (onlyNonlinear[i] && peaks[i] == 0 && woken[i] == 0 && correction[i] != 0) {
                woken[i] = correction[i];
                any = true;
            }
        }
        return any;
    }

    private boolean solve(double[] b) {
        if (!Double.isFinite(Equation.size(b))) {
            return false;
        }
        matrix.solve(b);
        return Double.isFinite(Equation.size(b));
    }
}
