package dev.romstack.integrators.internal;

import dev.romstack.api.Context;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Takes explicit steps until stability limits them, then implicit ones for as long as their length repays their cost.
 * Costs are estimated, not timed, so that a run can be repeated to the last digit.
 */
final class Switching implements AdaptiveMethod {
    /** The implicit method is judged after every so many attempts. */
    private static final int WINDOW = 16;

    private final Equation equation;
    private final DormandPrince explicit;
    private final double costRatio;
    private @Nullable Rosenbrock implicit;
    private AdaptiveMethod current;

    /** The explicit steps to take before the next trial. It grows with each trial that fails. */
    private double patience;

    private long attempts;
    private double covered;
    private double lastMeanStep;
    private double breakEvenStep;
    private boolean paidOff;

    Switching(Equation equation, Context context) {
        Mass mass = new Mass(equation.problem().linearPart(), context);
        this.equation = equation;
        this.explicit = new DormandPrince(equation, mass);
        this.current = explicit;
        this.costRatio = costRatio(equation, mass);
        this.patience = 4 * costRatio;
    }

    @Override
    public double attempt(double tau, double h, double[] x, double[] next) {
        attempts++;
        return current.attempt(tau, h, x, next);
    }

    @Override
    public void interpolate(double theta, double[] x, double[] next, double[] state) {
        current.interpolate(theta, x, next, state);
    }

    @Override
    public double interpolationError(double theta, double tau, double[] x, double[] next) {
        return current.interpolationError(theta, tau, x, next);
    }

    @Override
    public void accept(double tau, double h) {
        current.accept(tau, h);
        if (current != explicit) {
            covered += h;
            if (attempts >= WINDOW) {
                judgeImplicit();
            }
        } else if (attempts >= patience && explicit.isStiff()) {
            double breakEven = costRatio * explicit.meanStep();
            if (equation.segment().remaining(tau) > WINDOW * breakEven) {
                startImplicit(breakEven);
            }
        }
    }

    @Override
    public double longestStep() {
        return current.longestStep();
    }

    @Override
    public void restart() {
        current.restart();
    }

    @Override
    public boolean prefersEqualSteps() {
        return current.prefersEqualSteps();
    }

    @Override
    public boolean recover() {
        if (current != explicit) {
            return false;
        }
        startImplicit(0);
        return true;
    }

    @Override
    public void close() {
        current.close();
    }

    private void startImplicit(double breakEven) {
        if (implicit == null) {
            implicit = new Rosenbrock(equation);
        }
        breakEvenStep = breakEven;
        lastMeanStep = explicit.meanStep();
        paidOff = false;
        switchTo(implicit);
    }

    private void judgeImplicit() {
        double meanStep = covered / attempts;
        boolean pays = meanStep >= breakEvenStep;
        boolean stillGrowing = meanStep > 1.5 * lastMeanStep;
        paidOff |= pays;
        lastMeanStep = meanStep;
        attempts = 0;
        covered = 0;
        if (!pays && !stillGrowing) {
            patience = paidOff ? 4 * costRatio : Math.max(2 * patience, 4 * WINDOW * costRatio);
            switchTo(explicit);
        }
    }

    private void switchTo(AdaptiveMethod method) {
        current.close();
        current = method;
        method.restart();
        attempts = 0;
        covered = 0;
    }

    /** Roughly what an implicit step costs, in explicit steps. Sparse factors are taken to fill in as on a 2D mesh. */
    private static double costRatio(Equation equation, Mass mass) {
        Matrix a = equation.problem().linearPart().a();
        double n = equation.order();
        boolean dense = a instanceof DenseMatrix || SmallLu.suits(a);
        double solves = dense ? 3 : 2.5 + Math.sqrt(n) / 25;
        double factors = dense ? Math.min(n / 16, 8 + n / 200) : Math.sqrt(n) / 9;
        double ratio = solves + (equation.isLinear() ? factors / 8 : factors);
        // With a coupled E, each explicit stage needs a solve too.
        return mass.isDiagonal() ? ratio : Math.max(1.5, 1.5 * ratio / solves);
    }
}
