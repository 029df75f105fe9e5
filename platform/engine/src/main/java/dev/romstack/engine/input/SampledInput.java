package dev.romstack.engine.input;

import dev.romstack.api.Input;

/** Tells when to read an input, so that a sample which misses a jump only by rounding sees it: 3 × 0.3 is below 0.9. */
public final class SampledInput {
    /** The share of a sample time by which a time that is meant as a multiple of it may be off. */
    public static final double ROUNDING = 1e-6;

    /** Jumps that are meant to coincide may lie a few numbers apart. */
    private static final int MAX_JUMPS = 16;

    private final Input input;
    private final double start;
    private final double margin;
    private double nextBreak = Double.NEGATIVE_INFINITY;

    /** For samples from the start on. The sample time is 0 in continuous time. */
    public SampledInput(Input input, double start, double sampleTime) {
        this.input = input;
        this.start = start;
        this.margin = ROUNDING * sampleTime;
    }

    /** The time itself, or one just after the breaks that it is meant to meet. Times must not decrease. */
    public double timeFor(double t) {
        double reach = Math.max(margin, 8 * Math.ulp(t));
        if (nextBreak < t - 2 * reach) {
            nextBreak = input.nextBreak(Math.max(start, t - 2 * reach - 16 * Math.ulp(t)));
        }
        double time = t;
        double jump = nextBreak;
        for (int count = 0; count < MAX_JUMPS && jump <= t + reach; count++) {
            time = Math.max(time, margin > 0 ? jump + 10 * Math.ulp(jump) : jump);
            jump = input.nextBreak(jump);
        }
        return time;
    }
}
