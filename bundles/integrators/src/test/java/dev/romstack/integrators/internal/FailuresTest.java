package dev.romstack.integrators.internal;

import static dev.romstack.integrators.internal.Problems.lag;
import static dev.romstack.integrators.internal.Problems.matrix;
import static dev.romstack.integrators.internal.Problems.rod;
import static dev.romstack.integrators.internal.Runs.integrator;
import static dev.romstack.integrators.internal.Runs.solve;
import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.romstack.api.Entries;
import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.Input;
import dev.romstack.api.InputException;
import dev.romstack.api.Integrator;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NumericalException;
import dev.romstack.api.SparseBuilder;
import dev.romstack.testkit.TestContext;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FailuresTest {
    @ParameterizedTest
    @ValueSource(strings = {"automatic", "rosenbrock", "dormand-prince"})
    void aBlowUpNamesItsTime(String id) {
        assertBlowsUp(id, Problems.scalar(0.8, x -> x * x, x -> 2 * x), "t = 1.25,");
        assertBlowsUp(id, Problems.scalar(1, x -> x * x * x, x -> 3 * x * x), "t = 0.5,");
        assertBlowsUp(id, Problems.scalar(0, Math::exp, Math::exp), "t = 1,");
    }

    @ParameterizedTest
    @ValueSource(strings = {"trapezoid", "bdf2"})
    void fixedStepsDoNotPassASingularity(String id) {
        assertBlowsUp(id, Problems.scalar(0.8, x -> x * x, x -> 2 * x), "t = 1.24");
        assertBlowsUp(id, Problems.scalar(1, x -> x * x * x, x -> 3 * x * x), "t = 0.49");
    }

    @ParameterizedTest
    @ValueSource(strings = {"automatic", "exact", "rosenbrock", "dormand-prince", "trapezoid", "bdf2"})
    void exponentialGrowthIsStoppedBeforeItOverflows(String id) {
        // exp(100 t) passes 1e290 at t = 6.68.
        assertBlowsUp(id, lag(-100).withX0(new double[] {1}), "t = 6.6");
    }

    @ParameterizedTest
    @ValueSource(strings = {"automatic", "rosenbrock", "dormand-prince"})
    void aJumpThatNoStepCanCrossIsAnUnderflow(String id) {
        Model lag = Problems.scalar(0, x -> -x, x -> -1);
        Input jump = (t, u) -> u[0] = t < 0.7 ? 0 : 1e12;
        assertFails(
                NumericalException.class,
                () -> solve(
                        integrator(id, 1, new TestContext()), new InitialValueProblem(lag, jump, 1e-8, 1e-10), 0, 1),
                "underflow at t = 0.7:");
        // Without an atol, the height of the jump is only a matter of units.
        assertEquals(-1e12 * Math.expm1(-0.3), solve(id, lag, jump, 0, 1)[1][0], 1e4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"automatic", "exact", "rosenbrock", "dormand-prince", "trapezoid", "bdf2"})
    void anInputThatIsNotFiniteIsNamed(String id) {
        Input root = (t, u) -> u[0] = Math.sqrt(0.555 - t);
        assertFails(InputException.class, () -> solve(id, lag(1), root, 0, 1), "input is not finite at t = 0.55");
    }

    @ParameterizedTest
    @ValueSource(strings = {"automatic", "rosenbrock", "dormand-prince", "trapezoid", "bdf2"})
    void aModelThatIsNotFiniteIsNamed(String id) {
        Model partial = Problems.scalar(0, x -> x < 0.5555 ? 1 : Double.NaN, x -> 0);
        assertFails(NumericalException.class, () -> solve(id, partial, Problems.NONE, 0, 1), "not finite", "t = 0.555");
    }

    @ParameterizedTest
    @ValueSource(strings = {"automatic", "exact", "rosenbrock", "dormand-prince", "trapezoid", "bdf2"})
    void aSingularMassMatrixIsRefused(String id) {
        LinearSystem pair = LinearSystem.of(matrix(2, -1, 0, 0, -1), matrix(2, 1, 1), matrix(1, 1, 1));
        SparseBuilder free = new SparseBuilder(600, 600);
        Entries.forEach(rod(600).a(), (i, j, value) -> free.add(i, j, i != j ? -1 : i % 599 == 0 ? 1 : 2));
        for (LinearSystem system : List.of(
                pair.withE(matrix(2, 1, 0, 0, 0)),
                pair.withE(matrix(2, 0.1, 0.3, 0.7, 2.1)),
                rod(600).withE(free.build()))) {
            Integrator integrator = integrator(id, 0.1, new TestContext(Runs.direct()));
            assertFails(
                    InputException.class,
                    () -> solve(integrator, new InitialValueProblem(system, Problems.NONE, 1e-6, 1e-6), 0, 1),
                    "E is singular");
        }
    }

    @Test
    void statesBelowTheAbsoluteToleranceDrawAWarning() {
        TestContext context = new TestContext();
        solve(
                integrator("rosenbrock", 1, context),
                new InitialValueProblem(lag(1), (t, u) -> u[0] = 1e-12, 1e-8, 1e-10),
                0,
                1);
        assertContains(context.warnings().get(0), "simulate.atol");
    }

    @ParameterizedTest
    @ValueSource(strings = {"automatic", "exact", "rosenbrock", "dormand-prince", "trapezoid", "bdf2"})
    void cancellationStopsARunBetweenSamples(String id) {
        TestContext context = new TestContext();
        Input cancelling = (t, u) -> {
            u[0] = Math.sin(t);
            if (t > 50 && t < 60) {
                context.cancel();
            }
        };
        InitialValueProblem endless = new InitialValueProblem(lag(1), cancelling, 1e-8, 1e-10);
        assertThrows(CancellationException.class, () -> solve(integrator(id, 0.1, context), endless, 0, 1e7));
    }

    private static void assertBlowsUp(String id, Model model, String when) {
        assertFails(NumericalException.class, () -> solve(id, model, Problems.NONE, 0, 10), "blows up", when);
    }
}
