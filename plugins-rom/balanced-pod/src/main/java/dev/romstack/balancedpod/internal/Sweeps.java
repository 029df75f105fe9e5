package dev.romstack.balancedpod.internal;

/**
 * Steps that need only make the state decay. A Crank-Nicolson step with midpoint m has x⁺x⁺ᵀ − x xᵀ = h (A m mᵀ + m mᵀ Aᵀ),
 * so Σ h m mᵀ is the Gramian, up to that of the last state, however long the steps are.
 *
 * <p>A step damps the poles near 2 / h, so a sweep passes all time scales from the shortest up. Each further sweep stays
 * twice as long at each, which lightly damped poles need.
 */
final class Sweeps implements Steps {
    private static final double RATIO = 4;

    /** Enough for one sweep to damp every real pole by 1e-12. */
    private static final int FIRST_STAY = 10;

    private final double shortest;
    private double step;
    private long stay = FIRST_STAY;
    private long taken;

    Sweeps(double shortestTime) {
        shortest = shortestTime;
        step = shortestTime;
    }

    @Override
    public double next() {
        return step;
    }

    @Override
    public void moved(double turn, double curvature) {
        if (++taken < stay) {
            return;
        }
        taken = 0;
        if (turn > RATIO / 2) {
            // All that is left is faster than this step.
            step = shortest;
            stay *= 2;
        } else {
            step *= RATIO;
        }
    }
}
