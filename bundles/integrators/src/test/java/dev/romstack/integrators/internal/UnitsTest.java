package dev.romstack.integrators.internal;

import static dev.romstack.integrators.internal.Problems.matrix;
import static dev.romstack.integrators.internal.Problems.nonlinear;
import static dev.romstack.integrators.internal.Runs.evenly;
import static dev.romstack.integrators.internal.Runs.integrator;
import static dev.romstack.integrators.internal.Runs.solve;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.Input;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.SparseBuilder;
import dev.romstack.testkit.TestContext;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Other units for the states, equations, time, inputs and outputs change neither the result nor the work. */
class UnitsTest {
    private static final int SEEDS = 12;
    private static final double END = 3;
    private static final Input FORCE = Problems.withBreaks(t -> t < 0.7 ? Math.pow(Math.sin(3 * t), 2) : -1, 0.7);

    @ParameterizedTest
    @ValueSource(strings = {"automatic", "exact", "rosenbrock", "dormand-prince", "trapezoid", "bdf2"})
    void linearModels(String id) {
        for (int seed = 0; seed < SEEDS; seed++) {
            assertInvariant(id, random(seed), seed);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"automatic", "rosenbrock", "dormand-prince", "trapezoid", "bdf2"})
    void nonlinearModels(String id) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Model model = nonlinear(
                    random(seed),
                    (x, sum) -> {
                        sum[1] -= 30 * x[1] * x[1] * x[1];
                        sum[x.length - 1] += x[0] * x[1];
                    },
                    (x, entries) -> {
                        entries.accept(1, 1, -90 * x[1] * x[1]);
                        entries.accept(x.length - 1, 0, x[1]);
                        entries.accept(x.length - 1, 1, x[0]);
                    });
            assertInvariant(id, model, seed);
        }
    }

    private static void assertInvariant(String id, Model model, int seed) {
        Units units = new Units(model.as(LinearSystem.class).orElseThrow(), seed);
        double[] times = evenly(END, 30);
        AtomicInteger work = new AtomicInteger();
        AtomicInteger otherWork = new AtomicInteger();
        double[][] expected = run(id, model, Runs.counting(FORCE, work), times);
        double[][] actual = run(
                id,
                units.convert(model),
                units.convert(Runs.counting(FORCE, otherWork)),
                Arrays.stream(times).map(t -> t / units.time).toArray());
        for (int i = 0; i < expected[0].length; i++) {
            int state = i;
            double size = Arrays.stream(expected)
                    .mapToDouble(x -> Math.abs(x[state]))
                    .max()
                    .orElseThrow();
            for (int k = 0; k < times.length; k++) {
                // Rounding may tip the choice of a step, which then shows at the level of the tolerance.
                assertEquals(expected[k][i], actual[k][i] * units.states[i], 1e-8 * size, "seed " + seed);
            }
        }
        assertTrue(
                Math.abs(work.get() - otherWork.get()) <= 0.1 * work.get(),
                "seed " + seed + ": " + work + " and " + otherWork + " evaluations");
    }

    private static double[][] run(String id, Model model, Input input, double[] times) {
        return solve(
                integrator(id, times[times.length - 1] / 200, new TestContext(Runs.direct())),
                new InitialValueProblem(model, input, 1e-8),
                times);
    }

    /** A stable chain: dense or sparse, with or without E, stiff or not, at rest or not. Its last state is apart. */
    private static LinearSystem random(int seed) {
        Random random = new Random(seed);
        boolean dense = seed % 2 == 0;
        int n = dense ? 7 : 40;
        SparseBuilder a = new SparseBuilder(n, n);
        SparseBuilder e = new SparseBuilder(n, n);
        for (int i = 0; i < n; i++) {
            a.add(i, i, i == 3 && seed % 4 > 1 ? -1000 : -0.1 - random.nextDouble());
            e.add(i, i, 1 + random.nextDouble());
            for (int j = i + 1; j < (dense ? n - 1 : Math.min(i + 2, n - 1)); j++) {
                double coupling = 5 + 10 * random.nextDouble();
                a.add(i, j, coupling);
                a.add(j, i, -coupling);
                e.add(i, j, 0.1);
                e.add(j, i, 0.1);
            }
        }
        DenseMatrix b = new DenseMatrix(n, 1);
        b.set(0, 0, 1);
        Matrix matrix = dense ? new DenseMatrix(a.build()) : a.build();
        LinearSystem system =
                LinearSystem.of(matrix, b, matrix(1, random.doubles(n).toArray()));
        system = seed % 3 == 0 ? system.withE(e.build()) : system;
        return seed < SEEDS / 2
                ? system
                : system.withX0(random.doubles(n, -1, 1).toArray());
    }
}
