package dev.romstack.integrators.internal;

import static dev.romstack.integrators.internal.Problems.lag;
import static dev.romstack.integrators.internal.Problems.matrix;
import static dev.romstack.integrators.internal.Problems.nonlinear;
import static dev.romstack.integrators.internal.Runs.integrator;
import static dev.romstack.integrators.internal.Runs.solve;
import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.Context;
import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NumericalException;
import dev.romstack.testkit.TestContext;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** ROBER and VDPOL with their reference values are from Mazzia and Magherini's Test Set for IVP Solvers. */
class StiffTest {
    private static final Model ROBERTSON = nonlinear(
            LinearSystem.of(matrix(3, -0.04, 0.04, 0, 0, 0, 0, 0, 0, 0), matrix(3, 0, 0, 0), matrix(1, 1, 0, 0))
                    .withX0(new double[] {1, 0, 0}),
            (x, sum) -> {
                sum[0] += 1e4 * x[1] * x[2];
                sum[1] -= 1e4 * x[1] * x[2] + 3e7 * x[1] * x[1];
                sum[2] += 3e7 * x[1] * x[1];
            },
            (x, entries) -> {
                entries.accept(0, 1, 1e4 * x[2]);
                entries.accept(0, 2, 1e4 * x[1]);
                entries.accept(1, 1, -1e4 * x[2] - 6e7 * x[1]);
                entries.accept(1, 2, -1e4 * x[1]);
                entries.accept(2, 1, 6e7 * x[1]);
            });

    private static final Model VAN_DER_POL = nonlinear(
            LinearSystem.of(matrix(2, 0, -1, 1, 1), matrix(2, 0, 0), matrix(1, 1, 0))
                    .withE(matrix(2, 1, 0, 0, 1e-6))
                    .withX0(new double[] {2, 0}),
            (x, sum) -> sum[1] -= x[0] * x[0] * x[1],
            (x, entries) -> {
                entries.accept(1, 0, -2 * x[0] * x[1]);
                entries.accept(1, 1, -x[0] * x[0]);
            });

    @ParameterizedTest
    @ValueSource(strings = {"rosenbrock", "automatic"})
    void robertson(String id) {
        AtomicInteger work = new AtomicInteger();
        InitialValueProblem problem =
                new InitialValueProblem(ROBERTSON, Runs.counting(Problems.NONE, work), 1e-8, 1e-20);
        double[] x = solve(integrator(id, 1, new TestContext()), problem, 0, 1e11)[1];
        assertEquals(1, x[0] / 0.2083340149701255e-7, 1e-6);
        assertEquals(1, x[1] / 0.8333360770334713e-13, 1e-6);
        assertEquals(0.9999999791665050, x[2], 1e-10);
        assertTrue(work.get() < 50_000, work + " evaluations");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rosenbrock", "automatic"})
    void vanDerPol(String id) {
        AtomicInteger work = new AtomicInteger();
        double[] x = solve(id, VAN_DER_POL, Runs.counting(Problems.NONE, work), 0, 2)[1];
        assertArrayEquals(new double[] {1.706167732170483, -0.8928097010247975}, x, 1e-6);
        assertTrue(work.get() < 100_000, work + " evaluations");
    }

    @Test
    void newtonCopesWithStepsFarLongerThanRobertsonsTransient() {
        Context context = new TestContext();
        InitialValueProblem problem = new InitialValueProblem(ROBERTSON, Problems.NONE, 1e-8, 1e-12);
        double[] expected = solve(integrator("rosenbrock", 1, context), problem, 0, 40)[1];
        assertArrayEquals(expected, solve(integrator("bdf2", 0.1, context), problem, 0, 40)[1], 1e-5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rosenbrock", "automatic"})
    void samplesInsideLongStiffStepsAreAccurate(String id) {
        // x' = 1e9 (sin t − x³ − x), so x³ + x follows sin t to within 1e-9.
        Model fast = Problems.scalar(0, x -> -1e9 * (x * x * x + x), x -> -1e9 * (3 * x * x + 1));
        double[] times = Runs.evenly(10, 333);
        double[][] states = solve(id, fast, (t, u) -> u[0] = 1e9 * Math.sin(t), times);
        for (int i = 0; i < times.length; i++) {
            assertEquals(Math.sin(times[i]), Math.pow(states[i][0], 3) + states[i][0], 2e-7);
        }
    }

    @Test
    void theExplicitPairRefusesToCrawl() {
        assertFails(
                NumericalException.class,
                () -> solve("dormand-prince", ROBERTSON, Problems.NONE, 0, 1e5),
                "stiff",
                "rosenbrock");
    }

    @Test
    void itFinishesAMildlyStiffModelWithAWarning() {
        TestContext context = new TestContext();
        InitialValueProblem problem = new InitialValueProblem(lag(1e5), (t, u) -> u[0] = 1, 1e-8, 1e-10);
        assertEquals(1, solve(integrator("dormand-prince", 1, context), problem, 0, 1)[1][0], 1e-7);
        assertContains(context.warnings().get(0), "stiff");
    }
}
