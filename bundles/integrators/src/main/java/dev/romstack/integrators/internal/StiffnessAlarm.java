package dev.romstack.integrators.internal;

import dev.romstack.api.Context;
import dev.romstack.api.NumericalException;

/** An explicit method that says when the problem is stiff, and gives up if it would crawl. */
final class StiffnessAlarm implements AdaptiveMethod {
    /** Stiffness must last this many steps, lest a passing phase be taken for the whole run. */
    private static final int EVIDENCE = 100;

    private static final double MANY_STEPS = 2e4;
    private static final double MAX_STEPS = 1e6;
    private static final double MAX_STEPS_TIMES_STATES = 1e9;

    private final Equation equation;
    private final Context context;
    private final DormandPrince explicit;
    private long stiffSteps;
    private boolean warned;

    StiffnessAlarm(Equation equation, Context context) {
        this.equation = equation;
        this.context = context;
        this.explicit = new DormandPrince(equation, new Mass(equation.problem().linearPart(), context));
    }

    @Override
    public double attempt(double tau, double h, double[] x, double[] next) {
        return explicit.attempt(tau, h, x, next);
    }

    @Override
    public void interpolate(double theta, double[] x, double[] next, double[] state) {
        explicit.interpolate(theta, x, next, state);
    }

    @Override
    public void accept(double tau, double h) {
        explicit.accept(tau, h);
        stiffSteps = explicit.isStiff() ? stiffSteps + 1 : 0;
        if (stiffSteps < EVIDENCE) {
            return;
        }
        double steps = equation.segment().remaining(tau) / explicit.meanStep();
        if (steps > Math.min(MAX_STEPS, MAX_STEPS_TIMES_STATES / equation.order())) {
            throw new NumericalException(message(tau, steps));
        }
        if (steps > MANY_STEPS && !warned) {
            warned = true;
            context.warn(message(tau, steps));
        }
    }

    @Override
    public void restart() {
        explicit.restart();
    }

    @Override
    public void close() {
        explicit.close();
    }

    private String message(double tau, double steps) {
        return "The model is stiff at t = " + Failures.number(equation.segment().start() + tau, 3)
                + ": stability holds 'dormand-prince' to steps of " + Failures.number(explicit.meanStep(), 2)
                + ", so it needs about " + Failures.number(steps, 2)
                + " more. Set solvers.integrator to 'automatic' or 'rosenbrock'.";
    }
}
