package dev.romstack.linalg.internal;

import dev.romstack.api.NumericalException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * Decides when ADI is done, and when it never will be. It watches the relative size of the residual's factor, which is
 * the square root of the relative residual.
 */
final class AdiConvergence {
    private static final double TARGET = 1e-6;

    /** The Hankel singular values are compared each time the residual's factor has shrunk by this much. */
    private static final double STRIDE = 0.1;

    /** The error to be reached in each Hankel singular value, as a share of the largest. */
    private static final double SETTLED = 1e-11;

    /** Beyond this, further steps change nothing in double precision. */
    private static final double EXHAUSTED = 1e-15;

    /** Stable systems far from normal make the residual grow for a while, but not this much. */
    private static final double DIVERGED = 1e10;

    private static final int MAX_SHIFTS = 500;
    private static final int SHIFTS_BEFORE_JUDGING = 30;

    /** The smallest residual so far, after each shift. */
    private final List<Double> history = new ArrayList<>();

    private double best = 1;
    private double current = 1;
    private double checked = TARGET / (STRIDE * STRIDE);
    private double[] values = {};
    private double error = Double.POSITIVE_INFINITY;
    private boolean done;

    /** Takes note of a step. A small residual can hide a slow or badly scaled mode, so the values must settle too. */
    void stepped(double remaining, Supplier<double[]> hankelValues) {
        if (!(remaining < DIVERGED)) {
            throw new NumericalException("its residual grows without bound, so the model is unstable");
        }
        current = remaining;
        best = Math.min(best, remaining);
        if (remaining > STRIDE * checked) {
            return;
        }
        boolean first = values.length == 0;
        double[] now = hankelValues.get();
        double[] before = Arrays.copyOf(values, now.length);
        double change = 0;
        for (int i = 0; i < now.length; i++) {
            change = Math.max(change, Math.abs(now[i] - before[i]));
        }
        // The error falls at least in proportion to the residual's factor, and as a rule with its square.
        double largest = now.length == 0 ? 0 : now[0];
        error = change * remaining / (first ? 1 : checked) + residual() * largest;
        done = remaining <= EXHAUSTED || (remaining <= TARGET && error <= SETTLED * largest);
        values = now;
        checked = remaining;
    }

    /** Gives up once the rate over the later half of the shifts shows that twice the limit would not be enough. */
    void shiftUsed() {
        history.add(best);
        int used = history.size();
        if (done || used < SHIFTS_BEFORE_JUDGING) {
            return;
        }
        double rate = Math.log(history.get(used / 2) / best) / (used / 2.0);
        double toGo = Math.log(best / Math.min(TARGET, STRIDE * checked));
        if (used >= MAX_SHIFTS || toGo > rate * (2 * MAX_SHIFTS - used)) {
            throw new NumericalException(String.format(
                    Locale.ROOT,
                    "it stalled at a relative residual of %.1e after %d shifts, as it does when many poles are "
                            + "lightly damped or some do not decay",
                    best * best,
                    used));
        }
    }

    boolean isDone() {
        return done;
    }

    /** The share of the residual's digits that are gained. The last steps, until the values settle, are not foreseeable. */
    double fraction() {
        return Math.min(0.99, Math.log(best) / Math.log(TARGET * STRIDE));
    }

    /** The relative residual of the Lyapunov equations. */
    double residual() {
        return current * current;
    }

    /** How far each Hankel singular value may still be from its limit. */
    double errorOfValues() {
        return error;
    }
}
