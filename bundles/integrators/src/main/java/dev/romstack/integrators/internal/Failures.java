package dev.romstack.integrators.internal;

import dev.romstack.api.InputException;
import dev.romstack.api.NumericalException;
import java.math.BigDecimal;
import java.math.MathContext;

/** What users are told when a simulation cannot go on. */
final class Failures {
    /** A state beyond this has blown up. The margin to overflow leaves room for the products within a step. */
    static final double LARGEST_STATE = 1e290;

    private Failures() {}

    static NumericalException blowUp(double t, double size) {
        return new NumericalException("The solution blows up at t = " + number(t, 6) + ", where the state reaches "
                + number(size, 2) + ". Check the model's stability and the size of the input, or end earlier.");
    }

    static NumericalException underflow(double t, double h) {
        return new NumericalException("Step size underflow at t = " + number(t, 6) + ": even a step of " + number(h, 2)
                + " misses the tolerances. Look for a singularity or jump in the model or input there, or raise "
                + "simulate.rtol and simulate.atol.");
    }

    static NumericalException modelNotFinite(double t) {
        return new NumericalException("The model's right-hand side or its Jacobian is not finite at t = " + number(t, 6)
                + ". Check whether the state leaves the range in which the nonlinear term is defined.");
    }

    static InputException inputNotFinite(double t) {
        return new InputException("The input is not finite at t = " + number(t, 6) + ". Check its definition.");
    }

    static InputException singularMass() {
        return new InputException("E is singular, so the model has algebraic constraints, which cannot be simulated. "
                + "Eliminate the algebraic variables first, so that E is invertible.");
    }

    /** Throws if the input is not finite somewhere on a step that failed. */
    static void requireFiniteInput(Equation equation, double tau, double h) {
        int parts = 16;
        // The difference quotient for the input's rate looks a little past a tiny step.
        double reach = Math.max(h, 16 * Segment.rounding(equation.segment().start() + tau));
        double[] u = new double[equation.problem().linearPart().inputs()];
        for (int part = 0; part <= parts; part++) {
            double t = equation.segment().inside(tau + reach * part / parts);
            equation.problem().input().evaluate(t, u);
            if (!Double.isFinite(Equation.size(u))) {
                throw inputNotFinite(part == 0 ? equation.segment().start() + tau : t);
            }
        }
    }

    static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        return Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7
                ? rounded.toPlainString()
                : rounded.toString().replace("E+", "e").replace('E', 'e');
    }
}
