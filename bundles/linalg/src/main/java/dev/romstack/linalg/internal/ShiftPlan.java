package dev.romstack.linalg.internal;

import dev.romstack.api.NumericalException;

/**
 * Chooses ADI's shifts, and how many steps each serves. Where factorisations dominate, it first sweeps down the real
 * axis in wide strides, which settles a well-damped spectrum with about one shift a decade. Otherwise, and for whatever
 * the sweep leaves, it aims at the modes that dominate the residual.
 */
final class ShiftPlan {
    /** A shift, and the least number of steps to take with it. */
    record Leg(Shift shift, int steps) {}

    /** Midway between two shifts this far apart, a step with each leaves 0.28 of a mode, and 11 steps leave 1e-6. */
    private static final double STRIDE = 12;

    private static final int SWEEP_STEPS = 11;

    /** The ends of the spectrum have a shift on one side only, which must be this close to do as well. */
    private static final double END_GAP = 1.8;

    private static final int LEAST_WORTH_FOR_SWEEP = 3;
    private static final int MAX_AIMED_STEPS = 8;

    /** A pole whose decay is below this share of the fastest rate counts as marginal. */
    private static final double LEAST_DECAY = 1e-13;

    private static final int MAX_MARGINAL_SHIFTS = 3;

    private final double fastest;
    private final double leastDecay;
    private final int worth;
    private double sweep;
    private boolean sweeping;
    private int marginalShifts;

    ShiftPlan(SparseSystem system) {
        fastest = system.fastestRate();
        leastDecay = Math.max(LEAST_DECAY * fastest, Double.MIN_NORMAL);
        // On a mesh, a factorisation is worth some √n / 15 solves.
        double steps = Math.sqrt(system.order())
                / (15.0 * (system.b().numColumns() + system.ct().numColumns()));
        worth = (int) Math.max(1, Math.min(MAX_AIMED_STEPS, Math.round(steps)));
        sweeping = worth >= LEAST_WORTH_FOR_SWEEP;
        sweep = STRIDE * fastest;
    }

    /** How many of a factor's newest columns to project on. */
    int window() {
        return worth >= LEAST_WORTH_FOR_SWEEP ? 12 : 32;
    }

    Leg next(RitzModes modes) {
        Leg leg = sweeping ? sweepOn(modes) : aimAt(modes);
        if (-leg.shift.real() < 2 * leastDecay && ++marginalShifts == MAX_MARGINAL_SHIFTS) {
            throw new NumericalException("the model has a pole that does not clearly decay");
        }
        return leg;
    }

    private Leg sweepOn(RitzModes modes) {
        // Before the first solve, the modes say nothing of the slow end.
        double last = Math.max(leastDecay, sweep > fastest ? 0 : END_GAP * modes.slowest());
        if (last >= sweep) {
            sweeping = false;
            return aimAt(modes);
        }
        sweep = Math.max(last, Math.min(fastest, sweep / STRIDE));
        sweeping = sweep > last;
        return new Leg(new Shift(-sweep, 0), SWEEP_STEPS);
    }

    private Leg aimAt(RitzModes modes) {
        Shift shift = modes.bestShift(worth, leastDecay).orElse(new Shift(-Math.max(fastest, leastDecay), 0));
        // A shift close to the axis acts on one resonance only, which two steps remove.
        return new Leg(shift, shift.imaginary() > -10 * shift.real() ? Math.min(2, worth) : worth);
    }
}
