package dev.romstack.balancedpod.internal;

/** Follows a response faithfully, by doubling and halving the step so that |h λ| stays near a resolution. */
final class GradedSteps implements Steps {
    private final double allowed;
    private final double shortest;
    private final double longest;
    private double step;
    private long held;
    private boolean paired;

    private GradedSteps(double resolution, double first, double shortest, double longest, long held) {
        allowed = resolution * resolution;
        step = first;
        this.shortest = shortest;
        this.longest = longest;
        this.held = held;
    }

    /** For a solver that takes any step. */
    static GradedSteps free(double resolution, double shortestTime) {
        double first = resolution * shortestTime;
        return new GradedSteps(resolution, first, first / 1024, Double.POSITIVE_INFINITY, 0);
    }

    /** For a solver with one step: every state is a snapshot while that is cheap, and later they are thinned out. */
    static GradedSteps multiplesOf(double step, long valuesPerSnapshot) {
        return new GradedSteps(0.02, step, step, 1024 * step, 20_000_000 / Math.max(1000, valuesPerSnapshot));
    }

    @Override
    public double next() {
        return step;
    }

    @Override
    public void moved(double turn, double curvature) {
        paired = !paired;
        if (held-- > 0 || paired) {
            return;
        }
        if (4 * curvature < allowed) {
            step = Math.min(longest, 2 * step);
        } else if (curvature > 2 * allowed) {
            step = Math.max(shortest, step / 2);
        }
    }
}
