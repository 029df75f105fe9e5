package dev.romstack.integrators.internal;

/** Chooses step sizes from error estimates of order 4, with Gustafsson's proportional-integral control. */
final class StepSize {
    private static final double SAFETY = 0.9;
    private static final double MAX_GROWTH = 10;
    private static final double MAX_CUT = 0.1;

    /** A new factorisation pays if it lets the step grow this much. */
    private static final double WORTHWHILE_GROWTH = 1.8;

    private static final double LOG_SMALLEST_ERROR = Math.log(1e-4);

    private double proposal;
    private double logLastError = LOG_SMALLEST_ERROR;
    private boolean justRejected;

    StepSize(double first) {
        proposal = first;
    }

    double proposal() {
        return proposal;
    }

    void propose(double h) {
        proposal = h;
    }

    /** The step may have been shorter than proposed, to end at a break. */
    void accepted(double h, double error, boolean preferEqual) {
        double logError = Math.log(error);
        double growth = SAFETY * Math.exp(0.04 * logLastError - 0.17 * logError);
        double wanted = h * Math.min(growth, justRejected ? 1 : MAX_GROWTH);
        logLastError = Math.max(logError, LOG_SMALLEST_ERROR);
        justRejected = false;
        boolean keep = preferEqual ? wanted < WORTHWHILE_GROWTH * proposal : growth >= MAX_GROWTH && wanted < proposal;
        if (!keep) {
            proposal = wanted;
        }
    }

    void rejected(double h, double error, boolean preferEqual) {
        double safety = preferEqual ? 0.75 : SAFETY;
        proposal = h * Math.max(MAX_CUT, safety * Math.pow(error, -0.2));
        justRejected = true;
    }
}
