package dev.romstack.balancedpod.internal;

/** Chooses the length of each step from what the steps before it did. */
interface Steps {
    double next();

    /**
     * Hears how the responses that still run moved in the latest step.
     *
     * @param turn the least |x⁺ − x| / |x⁺ + x|, which is |h λ| / 2 for a single pole
     * @param curvature the largest |x⁺ − 2 x + x⁻| / |x|, which is |h λ|² for a single pole if the two steps were equal
     */
    default void moved(double turn, double curvature) {}
}
