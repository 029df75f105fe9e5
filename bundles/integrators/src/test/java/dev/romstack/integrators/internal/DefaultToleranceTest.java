package dev.romstack.integrators.internal;

import static dev.romstack.integrators.internal.Problems.matrix;
import static dev.romstack.integrators.internal.Problems.nonlinear;
import static dev.romstack.integrators.internal.Runs.evenly;
import static dev.romstack.integrators.internal.Runs.integrator;
import static dev.romstack.integrators.internal.Runs.solve;
import static dev.romstack.testsupport.Messages.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.Input;
import dev.romstack.api.Integrator;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.SparseBuilder;
import dev.romstack.testkit.TestContext;
import java.util.concurrent.atomic.AtomicInteger;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Without an atol, small states are as accurate as large ones, and states without a size cost few steps. */
class DefaultToleranceTest {
    private static final Input ONE = (t, u) -> u[0] = 1;
    private static final int MANY = 600;

    @ParameterizedTest
    @ValueSource(strings = {"automatic", "rosenbrock", "dormand-prince"})
    void aTinyOscillatorBesideLargeSlowStates(String id) {
        double[] times = evenly(1, 50);
        double[][] x = solve(id, oscillator(-1, 300, 3e-10, 1), ONE, times);
        for (int k = 0; k < times.length; k++) {
            double t = times[k];
            double exact = 3e-10 * (300 - Math.exp(-t) * (300 * Math.cos(300 * t) + Math.sin(300 * t))) / 90_001;
            assertEquals(exact, x[k][0], 1e-5 * 1e-12);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"automatic", "rosenbrock"})
    void aGrowingModeIsNotDampedAway(String id) {
        double[] x = solve(id, growing(), ONE, 0, 30)[1];
        assertEquals(Math.cos(600), x[0] / (1e-12 * Math.exp(15)), 1e-4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"automatic", "rosenbrock"})
    void norIsOneThatStaysBelowTheTolerances(String id) {
        InitialValueProblem problem = new InitialValueProblem(growing(), ONE, 1e-8, 1e-6);
        double[] x = solve(integrator(id, 1, new TestContext()), problem, 0, 20)[1];
        assertEquals(Math.cos(400), x[0] / (1e-12 * Math.exp(10)), 1e-3);

        // Here the mode circles the point (0, −1), and hides in the last digits of the second state.
        double[] x0 = new double[MANY];
        x0[0] = 1e-10;
        x0[1] = -1;
        Model offset = nonlinear(
                growing().withX0(x0),
                (state, sum) -> {
                    sum[0] += 20;
                    sum[1] += 0.5;
                },
                (state, entries) -> {});
        assertEquals(Math.cos(400), solve(id, offset, ONE, 0, 20)[1][0] / (1e-10 * Math.exp(10)), 1e-2);
    }

    @Test
    void fixedStepsThatDampItWarn() {
        TestContext context = new TestContext();
        solve(integrator("bdf2", 0.06, context), new InitialValueProblem(growing(), ONE, 1e-8), 0, 60);
        assertContains(context.warnings().get(0), "Output 1 changes too fast", "solvers.integrator.step");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rosenbrock", "dormand-prince"})
    void anOutputThatIsASmallDifferenceOfStates(String id) {
        // The first state rings about 1e5, at which the third stays.
        LinearSystem system = LinearSystem.of(
                        matrix(3, 0, -50, 0, 50, 0, 0, 0, 50, 0), matrix(3, 0, 0, 0), matrix(1, 1, 0, -1))
                .withX0(new double[] {1e5 + 1, 0, 1e5});
        double[] x = solve(id, system, ONE, 0, 1)[1];
        assertEquals(Math.cos(50), x[0] - x[2], 1e-5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"automatic", "rosenbrock", "dormand-prince"})
    void aSaturatingTermIsNotMistakenForAWeakOne(String id) {
        // x' = 1e12 (u − x³) has no linear part at rest, and x = 1 as soon as u = 1.
        Model model = Problems.scalar(0, x -> -1e12 * x * x * x, x -> -3e12 * x * x);
        double end = id.equals("dormand-prince") ? 1e-9 : 10;
        assertEquals(1, solve(id, model, (t, u) -> u[0] = 1e12, 0, end)[1][0], 1e-7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"automatic", "rosenbrock", "dormand-prince", "bdf2"})
    void aStateThatIsRoundingNoise(String id) {
        // The first two states differ only by their unit, and the third integrates their difference.
        LinearSystem system = LinearSystem.of(
                matrix(3, -1, 0, 0.3, 0, -1, -0.1, 0, 0, -1), matrix(3, 0.1, 0.3, 0), matrix(1, 0, 0, 1));
        assertCheap(id, nonlinear(system, (x, sum) -> {}, (x, entries) -> {}), (t, u) -> u[0] = Math.sin(t), 30);
    }

    @ParameterizedTest
    @ValueSource(strings = {"automatic", "rosenbrock", "dormand-prince", "bdf2"})
    void aFrontThatEntersALadderOfDiodes(String id) {
        int n = 200;
        DenseMatrix b = new DenseMatrix(n, 1);
        b.set(0, 0, 1);
        Model ladder = nonlinear(
                LinearSystem.of(new SparseBuilder(n, n).build(), b, new DenseMatrix(1, n)),
                (x, sum) -> {
                    for (int i = 0; i + 1 < n; i++) {
                        double current = Math.exp(40 * (x[i] - x[i + 1])) - 1 + x[i] - x[i + 1];
                        sum[i] -= current;
                        sum[i + 1] += current;
                    }
                },
                (x, entries) -> {
                    for (int i = 0; i + 1 < n; i++) {
                        double slope = 40 * Math.exp(40 * (x[i] - x[i + 1])) + 1;
                        entries.accept(i, i, -slope);
                        entries.accept(i, i + 1, slope);
                        entries.accept(i + 1, i, slope);
                        entries.accept(i + 1, i + 1, -slope);
                    }
                });
        assertCheap(id, ladder, ONE, 3);
        assertCheap(id, ladder, (t, u) -> u[0] = 1 - Math.cos(5 * t), 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"automatic", "rosenbrock", "dormand-prince", "bdf2"})
    void statesThatOnlyNonlinearTermsDrive(String id) {
        Model cascade = nonlinear(
                LinearSystem.of(matrix(3, -1, 0, 0, 0, -1, 0, 0, 0, -1), matrix(3, 1, 0, 0), matrix(1, 0, 0, 1)),
                (x, sum) -> {
                    sum[1] += x[0] * x[0] * x[0];
                    sum[2] += x[1] * x[1];
                },
                (x, entries) -> {
                    entries.accept(1, 0, 3 * x[0] * x[0]);
                    entries.accept(2, 1, 2 * x[1]);
                });
        assertCheap(id, cascade, (t, u) -> u[0] = Math.sin(t), 30);
    }

    @ParameterizedTest
    @ValueSource(strings = {"automatic", "rosenbrock", "bdf2"})
    void aShockThatMovesIntoFluidAtRest(String id) {
        int n = 50;
        DenseMatrix b = new DenseMatrix(n, 1);
        b.set(0, 0, n);
        PolynomialSystem.Builder burgers =
                PolynomialSystem.builder(LinearSystem.of(new SparseBuilder(n, n).build(), b, new DenseMatrix(1, n)));
        for (int i = 0; i < n; i++) {
            burgers.add(i, -n, i, i);
            if (i > 0) {
                burgers.add(i, n, i - 1, i - 1);
            }
        }
        assertCheap(id, burgers.build(), ONE, 0.8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rosenbrock", "dormand-prince"})
    void statesThatDecayOrRiseFromNothing(String id) {
        assertCheap(id, Problems.lag(1).withX0(new double[] {1}), Problems.NONE, 600);
        assertCheap(id, Problems.lag(1), (t, u) -> u[0] = Math.exp(-(t - 30) * (t - 30)), 60);
        assertCheap(id, Problems.lag(1), (t, u) -> u[0] = 1 + Math.tanh(t - 30), 60);
    }

    /** Compares the work with that at an atol which suits these models' states. */
    private static void assertCheap(String id, Model model, Input input, double end) {
        Integrator integrator = integrator(id, end / 300, new TestContext());
        AtomicInteger given = new AtomicInteger();
        AtomicInteger own = new AtomicInteger();
        double[] expected =
                solve(integrator, new InitialValueProblem(model, Runs.counting(input, given), 1e-8, 1e-10), 0, end)[1];
        Input limited = (t, u) -> {
            assertTrue(own.incrementAndGet() < 2 * given.get(), () -> "over twice " + given + " evaluations at " + t);
            input.evaluate(t, u);
        };
        double[] actual = solve(integrator, new InitialValueProblem(model, limited, 1e-8), 0, end)[1];
        for (int i = 0; i < expected.length; i++) {
            assertEquals(expected[i], actual[i], 1e-7);
        }
    }

    private static LinearSystem growing() {
        double[] x0 = new double[MANY];
        x0[0] = 1e-12;
        return oscillator(0.5, 20, 0, 1e9).withX0(x0);
    }

    /** An observed pair of poles, and beside it driven lags with rates up to the given one. */
    private static LinearSystem oscillator(double growth, double frequency, double gain, double rate) {
        SparseBuilder a = new SparseBuilder(MANY, MANY);
        DenseMatrix b = new DenseMatrix(MANY, 1);
        DenseMatrix c = new DenseMatrix(1, MANY);
        a.add(0, 0, growth);
        a.add(0, 1, frequency);
        a.add(1, 0, -frequency);
        a.add(1, 1, growth);
        b.set(1, 0, gain);
        c.set(0, 0, 1);
        for (int i = 2; i < MANY; i++) {
            a.add(i, i, -rate * Math.pow(1e-6, (double) i / MANY));
            b.set(i, 0, 1);
        }
        return LinearSystem.of(a.build(), b, c);
    }
}
