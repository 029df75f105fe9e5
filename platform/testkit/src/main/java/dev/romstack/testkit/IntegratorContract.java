package dev.romstack.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.Input;
import dev.romstack.api.InputException;
import dev.romstack.api.Integrator;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NonlinearSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;

/**
 * The suite for an {@link Integrator}: problems with closed-form solutions, on unevenly spaced times.
 *
 * @param <O> the plugin's options
 */
public abstract class IntegratorContract<O extends Record> extends PluginContract<O> {
    private static final double[] TIMES = {1, 1.1, 1.25, 1.5, 2, 2.5, 3};
    private static final Input NONE = (t, u) -> u[0] = 0;

    @Override
    protected abstract Integrator.Factory<O> plugin();

    /** The error allowed in solutions of size 1. The problems ask for rtol = 1e-8. */
    protected double tolerance() {
        return 1e-6;
    }

    /** Whether nonlinear models are solved. If not, they must be refused. */
    protected boolean solvesNonlinearModels() {
        return true;
    }

    /** 2 x' = −2 x + 2 u, from x(1) = 1. */
    private static LinearSystem lag() {
        return LinearSystem.of(scalar(-2), scalar(2), scalar(1))
                .withE(scalar(2))
                .withX0(new double[] {1});
    }

    @Test
    final void followsAForcedLagWithAMassMatrix() {
        DoubleUnaryOperator steady = t -> (Math.sin(t) - Math.cos(t)) / 2;
        assertSolves(
                lag(),
                (t, u) -> u[0] = Math.sin(t),
                t -> steady.applyAsDouble(t) + (1 - steady.applyAsDouble(1)) * Math.exp(1 - t));
    }

    @Test
    final void stepsToAJumpInTheInput() {
        double jump = 1.7321;
        Input step = new Input() {
            @Override
            public void evaluate(double t, double[] u) {
                u[0] = t < jump ? 0 : 1;
            }

            @Override
            public double nextBreak(double t) {
                return t < jump ? jump : Double.POSITIVE_INFINITY;
            }
        };
        assertSolves(lag(), step, t -> Math.exp(1 - t) + Math.max(0, 1 - Math.exp(jump - t)));
    }

    @Test
    final void solvesOrRefusesANonlinearModel() {
        if (solvesNonlinearModels()) {
            // x' = −x − x³ is a Bernoulli equation.
            assertSolves(new CubicLag(), NONE, t -> 1 / Math.sqrt(2 * Math.exp(2 * (t - 1)) - 1));
        } else {
            assertThrows(InputException.class, () -> solve(new CubicLag(), NONE, context()));
        }
    }

    @Test
    final void honoursCancellation() {
        assertHonoursCancellation(context -> solve(lag(), NONE, context));
    }

    private void assertSolves(Model model, Input input, DoubleUnaryOperator exact) {
        List<Double> states = solve(model, input, context());
        assertEquals(TIMES.length, states.size(), "the observer must be called once for each time");
        for (int i = 0; i < TIMES.length; i++) {
            assertEquals(exact.applyAsDouble(TIMES[i]), states.get(i), tolerance(), "x(" + TIMES[i] + ")");
        }
    }

    private List<Double> solve(Model model, Input input, Context context) {
        List<Double> states = new ArrayList<>();
        plugin().create(options(settings()), context)
                .integrate(new InitialValueProblem(model, input, 1e-8, 1e-10), TIMES.clone(), (sample, state) -> {
                    assertEquals(states.size(), sample, "samples must come in order");
                    states.add(state[0]);
                });
        return states;
    }

    private static DenseMatrix scalar(double value) {
        return new DenseMatrix(new double[][] {{value}});
    }

    private static final class CubicLag implements NonlinearSystem {
        @Override
        public LinearSystem linearPart() {
            return lag();
        }

        @Override
        public void addNonlinearTerm(double[] x, double[] sum) {
            sum[0] -= 2 * x[0] * x[0] * x[0];
        }

        @Override
        public void jacobian(double[] x, Entries.Visitor entries) {
            entries.accept(0, 0, -6 * x[0] * x[0]);
        }
    }
}
