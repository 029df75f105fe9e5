package dev.romstack.integrators.internal;

/** The explicit 5(4) pair of Dormand and Prince, with Shampine's dense output of order 4. */
final class DormandPrince implements AdaptiveMethod {
    /** h |λ| at which stability starts to limit the step: near 1 on the imaginary axis, and 3.3 on the real one. */
    private static final double STABILITY_LIMIT = 0.9;

    /** The weight of the last step in the running averages. */
    private static final double RECENT = 0.05;

    private final Equation equation;
    private final Mass mass;
    private final Tolerances.Response response = this::respond;
    private final int n;
    private double[] k1;
    private final double[] k2;
    private final double[] k3;
    private final double[] k4;
    private final double[] k5;
    private final double[] k6;
    private double[] k7;
    private final double[] stage;
    private final double[] error;
    private boolean hasFirstSlope;
    private double step;
    private boolean atStabilityLimit;
    private double limitedShare;
    private double meanStep;

    DormandPrince(Equation equation, Mass mass) {
        this.equation = equation;
        this.mass = mass;
        n = equation.order();
        k1 = new double[n];
        k2 = new double[n];
        k3 = new double[n];
        k4 = new double[n];
        k5 = new double[n];
        k6 = new double[n];
        k7 = new double[n];
        stage = new double[n];
        error = new double[n];
    }

    @Override
    public double attempt(double tau, double h, double[] x, double[] next) {
        step = h;
        if (!hasFirstSlope) {
            slope(tau, x, k1);
            hasFirstSlope = true;
        }
        innerStages(tau, h, x);
        combine(next, h * 35 / 384, k1, h * 500 / 1113, k3);
        add(next, next, h * 125 / 192, k4, h * -2187 / 6784, k5);
        add(next, x, 1, next, h * 11 / 84, k6);
        slope(tau + h, next, k7);
        combine(error, h * 71 / 57600, k1, h * -71 / 16695, k3);
        add(error, error, h * 71 / 1920, k4, h * -17253 / 339200, k5);
        add(error, error, h * 22 / 525, k6, h / -40, k7);
        double measured = equation.tolerances().judge(tau, h, error, x, next, response);
        atStabilityLimit = reachesStabilityLimit(h, next);
        return measured;
    }

    @Override
    public void interpolate(double theta, double[] x, double[] next, double[] state) {
        double rest = 1 - theta;
        for (int i = 0; i < n; i++) {
            double change = next[i] - x[i];
            double quadratic = step * k1[i] - change;
            double cubic = change - step * k7[i] - quadratic;
            double quartic = -12715105075.0 / 11282082432.0 * k1[i]
                    + 87487479700.0 / 32700410799.0 * k3[i]
                    - 10690763975.0 / 1880347072.0 * k4[i]
                    + 701980252875.0 / 199316789632.0 * k5[i]
                    - 1453857185.0 / 822651844.0 * k6[i]
                    + 69997945.0 / 29380423.0 * k7[i];
            state[i] = x[i] + theta * (change + rest * (quadratic + theta * (cubic + rest * step * quartic)));
        }
    }

    @Override
    public void accept(double tau, double h) {
        double[] last = k7;
        k7 = k1;
        k1 = last;
        limitedShare += RECENT * ((atStabilityLimit ? 1 : 0) - limitedShare);
        // The floor keeps the average from decaying into the slow subnormal numbers.
        limitedShare = Math.max(limitedShare, 1e-9);
        meanStep += RECENT * (h - meanStep);
    }

    @Override
    public void restart() {
        hasFirstSlope = false;
    }

    @Override
    public void close() {
        mass.close();
        limitedShare = 0;
    }

    /** Whether stability, not accuracy, has set the size of most recent steps. */
    boolean isStiff() {
        return limitedShare > 0.5;
    }

    /** The mean size of recent steps. */
    double meanStep() {
        return meanStep;
    }

    private void innerStages(double tau, double h, double[] x) {
        combine(stage, 1, x, h / 5, k1);
        slope(tau + 0.2 * h, stage, k2);
        add(stage, x, h * 3 / 40, k1, h * 9 / 40, k2);
        slope(tau + 0.3 * h, stage, k3);
        combine(stage, h * 44 / 45, k1, h * -56 / 15, k2);
        add(stage, x, 1, stage, h * 32 / 9, k3);
        slope(tau + 0.8 * h, stage, k4);
        combine(stage, h * 19372 / 6561, k1, h * -25360 / 2187, k2);
        add(stage, stage, h * 64448 / 6561, k3, h * -212 / 729, k4);
        combine(stage, 1, x, 1, stage);
        slope(tau + 8.0 / 9 * h, stage, k5);
        combine(stage, h * 9017 / 3168, k1, h * -355 / 33, k2);
        add(stage, stage, h * 46732 / 5247, k3, h * 49 / 176, k4);
        add(stage, x, 1, stage, h * -5103 / 18656, k5);
        slope(tau + h, stage, k6);
    }

    /** sum = a u + b v. Two terms at a time, since the compiler vectorises no longer loop body. */
    private static void combine(double[] sum, double a, double[] u, double b, double[] v) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] = a * u[i] + b * v[i];
        }
    }

    /** sum = base + (a u + b v). The state enters last, so that a step's change is rounded against it once. */
    private static void add(double[] sum, double[] base, double a, double[] u, double b, double[] v) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] = base[i] + (a * u[i] + b * v[i]);
        }
    }

    /** The last two stages share their time, so their difference quotient estimates the dominant eigenvalue λ. */
    private boolean reachesStabilityLimit(double h, double[] next) {
        double[] weights = equation.tolerances().weights();
        double slopes = 0;
        double states = 0;
        for (int i = 0; i < n; i++) {
            double slope = h * (k7[i] - k6[i]) * weights[i];
            double state = (next[i] - stage[i]) * weights[i];
            slopes += slope * slope;
            states += state * state;
        }
        return slopes > STABILITY_LIMIT * STABILITY_LIMIT * states;
    }

    private void respond(double[] force) {
        mass.solve(force);
        for (int i = 0; i < n; i++) {
            force[i] *= step;
        }
    }

    private void slope(double tau, double[] x, double[] k) {
        equation.evaluate(tau, x, k);
        mass.solve(k);
    }
}
