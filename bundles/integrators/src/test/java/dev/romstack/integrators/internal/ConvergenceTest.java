package dev.romstack.integrators.internal;

import static dev.romstack.integrators.internal.Problems.lag;
import static dev.romstack.integrators.internal.Runs.integrator;
import static dev.romstack.integrators.internal.Runs.solve;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.Context;
import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.Input;
import dev.romstack.api.Integrator;
import dev.romstack.testkit.TestContext;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Orders of convergence, on a nonlinear model with a full mass matrix and inputs that vary in time. */
class ConvergenceTest {
    private static final double END = 2;

    @ParameterizedTest
    @ValueSource(strings = {"rosenbrock", "dormand-prince"})
    void adaptiveMethodsHaveOrderFive(String id) {
        // Over four halvings: Dormand and Prince made their h⁵ term so small that the h⁶ term cancels it on the way.
        double order = Math.log(globalError(id, 1.0 / 8) / globalError(id, 1.0 / 128)) / Math.log(16);
        assertTrue(order > 4.9, "order " + order);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rosenbrock", "dormand-prince"})
    void theirEstimatesAndDenseOutputHaveOrderFour(String id) {
        // Order 4 means an error of h⁵ on one step.
        assertEquals(5, order(h -> started(id).attempt(0, h, Problems.manufactured(0), new double[2]), 1.0 / 64), 0.25);
        for (double theta : new double[] {0.15, 0.4, 0.8}) {
            assertTrue(order(h -> denseError(id, h, theta), 1.0 / 64) > 4.75, "at " + theta);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"trapezoid", "bdf2"})
    void fixedStepsHaveOrderTwoAtAndBetweenSteps(String id) {
        for (int intervals : new int[] {1, 997}) {
            DoubleUnaryOperator error =
                    h -> sampledError(integrator(id, h, new TestContext()), problem(1e-10), intervals);
            assertEquals(2, order(error, 1.0 / 128), 0.1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"trapezoid", "bdf2"})
    void aBreakAtEveryStepKeepsOrderTwo(String id) {
        DoubleUnaryOperator error = h -> {
            Input ramp = Problems.withBreaks(t -> t, Runs.evenly(1, (int) (1 / h)));
            InitialValueProblem problem = new InitialValueProblem(lag(1), ramp, 1e-8, 1e-10);
            return Math.abs(solve(integrator(id, h, new TestContext()), problem, 0, 1)[1][0] - Math.exp(-1));
        };
        assertEquals(2, order(error, 1.0 / 64), 0.1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rosenbrock", "dormand-prince", "automatic"})
    void theErrorFollowsTheTolerance(String id) {
        for (double tolerance = 1e-3; tolerance > 1e-12; tolerance /= 100) {
            double error = sampledError(integrator(id, 1, new TestContext()), problem(tolerance), 997);
            assertTrue(error < 10 * tolerance, error + " at " + tolerance);
        }
    }

    @Test
    void exactSteppingIsExactForInputsOfDegreeFive() {
        // x = t⁵ solves x' = u − x. The tolerance is so loose that no step is halved.
        Input input = (t, u) -> u[0] = Math.pow(t, 4) * (t + 5);
        InitialValueProblem problem = new InitialValueProblem(lag(1), input, 0.5, 1);
        assertEquals(32, solve(integrator("exact", 1, new TestContext()), problem, 0, 2)[1][0], 1e-10);
    }

    private static double order(DoubleUnaryOperator error, double h) {
        return Math.log(error.applyAsDouble(h) / error.applyAsDouble(h / 2)) / Math.log(2);
    }

    private static InitialValueProblem problem(double tolerance) {
        return new InitialValueProblem(Problems.coupled(), Problems.MANUFACTURED_INPUT, tolerance, tolerance);
    }

    private static AdaptiveMethod started(String id) {
        Context context = new TestContext();
        Equation equation = new Equation(problem(1), new double[] {0, END}, context);
        equation.segment().advance();
        return id.equals("rosenbrock")
                ? new Rosenbrock(equation)
                : new DormandPrince(equation, new Mass(equation.problem().linearPart(), context));
    }

    private static double globalError(String id, double h) {
        AdaptiveMethod method = started(id);
        double[] x = Problems.manufactured(0);
        double error = 0;
        for (double t = 0; t < END; t += h) {
            method.attempt(t, h, x.clone(), x);
            method.accept(t + h, h);
            error = Math.max(error, error(t + h, x));
        }
        return error;
    }

    private static double denseError(String id, double h, double theta) {
        AdaptiveMethod method = started(id);
        double[] next = new double[2];
        double[] state = new double[2];
        method.attempt(0, h, Problems.manufactured(0), next);
        method.interpolate(theta, Problems.manufactured(0), next, state);
        return error(theta * h, state);
    }

    private static double sampledError(Integrator integrator, InitialValueProblem problem, int intervals) {
        double[] times = Runs.evenly(END, intervals);
        double[][] states = solve(integrator, problem, times);
        double error = 0;
        for (int i = 0; i < times.length; i++) {
            error = Math.max(error, error(times[i], states[i]));
        }
        return error;
    }

    private static double error(double t, double[] x) {
        double[] exact = Problems.manufactured(t);
        return Math.hypot(x[0] - exact[0], x[1] - exact[1]);
    }
}
