package dev.romstack.integrators.internal;

import static dev.romstack.integrators.internal.Problems.matrix;
import static dev.romstack.integrators.internal.Problems.nonlinear;
import static dev.romstack.integrators.internal.Problems.rod;
import static dev.romstack.integrators.internal.Runs.integrator;
import static dev.romstack.integrators.internal.Runs.solve;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.Input;
import dev.romstack.api.Integrator;
import dev.romstack.api.LinearSolver;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.SparseBuilder;
import dev.romstack.testkit.TestContext;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the integrators spend: analyses, factorisations and allocations. */
class WorkTest {
    private final CountingSolver solver = new CountingSolver();

    @ParameterizedTest
    @CsvSource({"automatic, 1e-8, 30", "rosenbrock, 1e-8, 30", "trapezoid, 1e-6, 1", "bdf2, 1e-6, 2"})
    void aLargeLinearModelIsFactorisedSeldom(String id, double tolerance, int most) {
        int n = 2001;
        double[] times = Runs.evenly(1, 20);
        Input step = Problems.withBreaks(t -> t < 0.5 ? 1 : 0, 0.5);
        double[][] states = solve(
                integrator(id, 5e-4, new TestContext(solver)),
                new InitialValueProblem(rod(n), step, 1e-8, 1e-10),
                times);
        for (int i = 0; i < times.length; i++) {
            double exact =
                    Problems.rodStepResponse(n, times[i]) - Problems.rodStepResponse(n, Math.max(0, times[i] - 0.5));
            assertEquals(exact, states[i][n / 2], tolerance);
        }
        assertEquals(1, solver.analyses);
        assertTrue(solver.factorisations <= most, solver.factorisations + " factorisations");
    }

    @ParameterizedTest
    @CsvSource({"automatic, 1e-7", "rosenbrock, 1e-7", "dormand-prince, 1e-7", "trapezoid, 1e-5", "bdf2, 1e-5"})
    void aSparseNonlinearModelIsAnalysedOnce(String id, double tolerance) {
        // x' = −x − x³ in each state, with the equations reversed so that f's entries lie outside A's pattern.
        int n = 200;
        SparseBuilder reversal = new SparseBuilder(n, n);
        double[] x0 = new double[n];
        for (int i = 0; i < n; i++) {
            reversal.add(n - 1 - i, i, 1);
            x0[i] = (i + 1.0) / n;
        }
        LinearSystem linear = LinearSystem.of(
                        new SparseBuilder(n, n).build(), new DenseMatrix(n, 1), new DenseMatrix(1, n))
                .withE(reversal.build())
                .withX0(x0);
        Model model = nonlinear(
                linear,
                (x, sum) -> Arrays.setAll(sum, i -> sum[i] - x[n - 1 - i] - Math.pow(x[n - 1 - i], 3)),
                (x, entries) -> {
                    for (int i = 0; i < n; i++) {
                        entries.accept(n - 1 - i, i, -1 - 3 * x[i] * x[i]);
                    }
                });
        double[] x = solve(
                integrator(id, 1e-3, new TestContext(solver)),
                new InitialValueProblem(model, Problems.NONE, 1e-8, 1e-10),
                0,
                1)[1];
        for (int i = 0; i < n; i++) {
            assertEquals(1 / Math.sqrt((1 + 1 / (x0[i] * x0[i])) * Math.exp(2) - 1), x[i], tolerance);
        }
        assertTrue(solver.analyses <= 1, solver.analyses + " analyses");
    }

    @ParameterizedTest
    @ValueSource(strings = {"automatic", "rosenbrock", "dormand-prince", "trapezoid", "bdf2"})
    void stepsOfASmallModelAllocateNothing(String id) {
        Model duffing = nonlinear(
                LinearSystem.of(matrix(2, 0, -1, 1, -0.1), matrix(2, 0, 1), matrix(1, 1, 0))
                        .withE(matrix(2, 1, 0.1, 0, 1)),
                (x, sum) -> sum[1] -= x[0] * x[0] * x[0],
                (x, entries) -> entries.accept(1, 0, -3 * x[0] * x[0]));
        InitialValueProblem problem = new InitialValueProblem(duffing, (t, u) -> u[0] = Math.sin(t), 1e-8);
        Integrator integrator = integrator(id, 0.05, new TestContext());
        com.sun.management.ThreadMXBean thread = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        solve(integrator, problem, 0, 10);
        long before = thread.getCurrentThreadAllocatedBytes();
        solve(integrator, problem, 0, 2000);
        long bytes = thread.getCurrentThreadAllocatedBytes() - before;
        // One object in each of the 20,000 steps or more would take 320 kB.
        assertTrue(bytes < 50_000, bytes + " bytes");
    }

    /** Counts the work on step matrices. */
    private static final class CountingSolver implements LinearSolver {
        private final LinearSolver direct = Runs.direct();
        private int analyses;
        private int factorisations;

        @Override
        public Pencil analyse(Matrix a, Matrix e) {
            analyses++;
            return counting(direct.analyse(a, e));
        }

        @Override
        public Pencil analyse(Matrix a) {
            return direct.analyse(a);
        }

        private Pencil counting(Pencil pencil) {
            return new Pencil() {
                @Override
                public Factors factor(double shift) {
                    factorisations++;
                    return pencil.factor(shift);
                }

                @Override
                public ComplexFactors factor(double real, double imaginary) {
                    return pencil.factor(real, imaginary);
                }

                @Override
                public Pencil withA(Matrix a) {
                    return counting(pencil.withA(a));
                }
            };
        }
    }
}
