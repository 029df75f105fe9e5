package dev.romstack.energy.internal.balancing;

import dev.romstack.api.Context;
import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.Integrator;
import dev.romstack.api.LinearSolver;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NoOptions;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.Reduction;
import dev.romstack.integrators.internal.AutomaticIntegrator;
import dev.romstack.sparse.internal.DirectSolverFactory;
import dev.romstack.testkit.TestContext;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/** Polynomial systems, and what the tests do with them. */
final class Systems {
    private Systems() {}

    static TestContext context() {
        LinearSolver linear = new DirectSolverFactory().create(new NoOptions(), new TestContext());
        return new TestContext(linear, new AutomaticIntegrator().create(new NoOptions(), new TestContext(linear)));
    }

    static Reduction reduce(Model model, int order, int degree, double eta, Context context) {
        return new EnergyBalancing()
                .reduce(
                        model,
                        new BalancingOptions(Optional.of(order), Optional.empty(), degree, eta, Optional.empty()),
                        context);
    }

    static DenseMatrix matrix(double[]... rows) {
        return new DenseMatrix(rows);
    }

    /** Stable, with two inputs and outputs, E, and dense quadratic and cubic terms. */
    static PolynomialSystem random(int n, long seed) {
        Random random = new Random(seed);
        DenseMatrix a = gaussian(n, n, 0.2, random);
        DenseMatrix e = new DenseMatrix(n, n);
        for (int i = 0; i < n; i++) {
            a.add(i, i, -1.0 - i);
            e.set(i, i, 1 + random.nextDouble());
        }
        PolynomialSystem.Builder builder =
                PolynomialSystem.builder(LinearSystem.of(a, gaussian(n, 2, 1, random), gaussian(2, n, 1, random))
                        .withE(e)
                        .withD(gaussian(2, 2, 1, random)));
        for (int k = 0; k < 4 * n; k++) {
            builder.add(
                    random.nextInt(n),
                    0.3 * random.nextGaussian(),
                    random.ints(2 + k % 2, 0, n).toArray());
        }
        return builder.build();
    }

    /** The first output at 41 times. */
    static double[] response(Model model, double amplitude) {
        InitialValueProblem problem =
                new InitialValueProblem(model, (t, u) -> Arrays.fill(u, amplitude * Math.sin(t)), 1e-13, 1e-17);
        double[] times = IntStream.rangeClosed(0, 40).mapToDouble(k -> k / 4.0).toArray();
        double[] response = new double[times.length];
        double[] y = new double[problem.linearPart().outputs()];
        context().solver(Integrator.class).integrate(problem, times, (sample, x) -> {
            problem.output(times[sample], x, y);
            response[sample] = y[0];
        });
        return response;
    }

    static double distance(double[] x, double[] y) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> Math.abs(x[i] - y[i]))
                .max()
                .orElseThrow();
    }

    private static DenseMatrix gaussian(int rows, int columns, double scale, Random random) {
        DenseMatrix matrix = new DenseMatrix(rows, columns);
        Arrays.setAll(matrix.getData(), i -> scale * random.nextGaussian());
        return matrix;
    }
}
