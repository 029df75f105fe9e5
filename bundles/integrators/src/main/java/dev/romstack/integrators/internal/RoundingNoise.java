package dev.romstack.integrators.internal;

import dev.romstack.api.Entries;
import dev.romstack.api.InitialValueProblem;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Estimates what rounding in the right-hand side does to each state within one step. No tolerance can be lower, as for
 * a state that is the difference of two equal ones.
 */
final class RoundingNoise {
    /** An error estimate adds up several stages, and must stay well below the tolerance for the step to grow. */
    private static final double LEVEL = 64 * Math.ulp(1.0);

    private static final int DRAWS = 2;

    private final Equation equation;
    private final InitialValueProblem problem;
    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] sizes;
    private final double[] terms;
    private final double[] draw;
    private final double[] u;
    private final double[] later;
    private final Entries.Visitor addStateTerm;
    private final Entries.Visitor addInputTerm;

    RoundingNoise(Equation equation) {
        int n = equation.order();
        this.equation = equation;
        problem = equation.problem();
        sizes = new double[n];
        terms = new double[n];
        draw = new double[n];
        u = new double[problem.linearPart().inputs()];
        later = new double[u.length];
        addStateTerm = (row, column, value) -> terms[row] += Math.abs(value) * sizes[column];
        addInputTerm = (row, column, value) -> terms[row] += Math.abs(value) * u[column];
    }

    /** Writes the noise of the step of length h from x at τ to next. */
    void estimate(double tau, double h, double[] x, double[] next, Tolerances.Response response, double[] noise) {
        double t = equation.segment().inside(tau);
        problem.input().evaluate(t, u);
        // The difference quotient for the input's rate looks a little past a tiny step.
        problem.input().evaluate(equation.segment().inside(tau + h + 8 * Segment.rounding(t)), later);
        double slip = Math.min(1, Segment.rounding(t) / h);
        for (int channel = 0; channel < u.length; channel++) {
            // The time is rounded too, which shows in an input that is steep or jumps.
            u[channel] = LEVEL * equation.inputSizes().peak(channel) + slip * Math.abs(later[channel] - u[channel]);
        }
        for (int i = 0; i < x.length; i++) {
            sizes[i] = LEVEL * Math.max(Math.abs(x[i]), Math.abs(next[i]));
        }
        Arrays.fill(terms, 0);
        Arrays.fill(noise, 0);
        Entries.forEach(problem.jacobian(t, x), addStateTerm);
        Entries.forEach(problem.linearPart().b(), addInputTerm);
        for (int count = 0; count < DRAWS && Double.isFinite(Equation.size(terms)); count++) {
            for (int i = 0; i < x.length; i++) {
                draw[i] = random.nextBoolean() ? terms[i] : -terms[i];
            }
            response.toStates(draw);
            for (int i = 0; i < x.length; i++) {
                noise[i] = Math.max(noise[i], Math.abs(draw[i]));
            }
        }
    }
}
