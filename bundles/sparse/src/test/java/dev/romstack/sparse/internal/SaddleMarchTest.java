package dev.romstack.sparse.internal;

import static dev.romstack.sparse.internal.PipeNetwork.JUNCTIONS;
import static dev.romstack.sparse.internal.PipeNetwork.PIPES;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.InputException;
import dev.romstack.api.NoOptions;
import dev.romstack.api.NumericalException;
import dev.romstack.linalg.SaddleSolver;
import dev.romstack.testkit.TestContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The saddle-point solves of bundles/linalg, here because they need a linear solver. The reference is a dense LU. */
class SaddleMarchTest {
    private final TestContext context =
            new TestContext(new DirectSolverFactory().create(new NoOptions(), new TestContext()));
    private final PipeNetwork network = new PipeNetwork();

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void marchAgreesWithDenseSolves(boolean enclosed) {
        network.prescribed = enclosed ? new int[] {0, PIPES - 1} : new int[] {0};
        List<double[]> states = new ArrayList<>();
        List<double[]> outputs = new ArrayList<>();
        network.run(
                12,
                (k, state, y) -> {
                    states.add(k, state.clone());
                    outputs.add(k, y.clone());
                },
                context);

        double[] force = new double[PIPES];
        double[] flux = new double[JUNCTIONS];
        double[] values = new double[network.prescribed.length];
        network.data(0, force, flux, values);
        double[] last = bordered(0, 1, times(network.mass(), network.start), flux, values);
        double[] before = last;
        assertArrayEquals(Arrays.copyOf(last, PIPES), Arrays.copyOf(states.get(0), PIPES), 1e-13);
        // The first row takes the force at t = 0 towards the constraints of step 1.
        network.data(0.2, new double[PIPES], flux, values);
        double[] inertia = times(network.mass(), last);
        Arrays.setAll(force, i -> force[i] + 5 * inertia[i]);
        double initialPressure = bordered(1, 5, force, flux, values)[PIPES + 1];
        for (int k = 1; k <= 12; k++) {
            double[] weights = k == 1 ? new double[] {5, 5, 0} : new double[] {7.5, 10, -2.5};
            network.data(0.2 * k, force, flux, values);
            for (int i = 0; i < PIPES; i++) {
                force[i] += weights[1] * times(network.mass(), last)[i] + weights[2] * times(network.mass(), before)[i];
            }
            before = last;
            last = bordered(1, weights[0], force, flux, values);
            double reaction =
                    weights[0] * times(network.mass(), last)[0] + times(network.stiffness(), last)[0] + last[PIPES];
            assertArrayEquals(last, states.get(k), 1e-12);
            assertArrayEquals(new double[] {last[3], last[PIPES + 1], reaction - force[0]}, outputs.get(k), 1e-12);
        }
        assertEquals(13, states.size());
        assertEquals(states.get(0)[3], outputs.get(0)[0]);
        assertEquals(initialPressure, outputs.get(0)[1], 1e-12);
        assertEquals(List.of(), context.warnings());
    }

    @ParameterizedTest
    @CsvSource({"0, 1, 1", "3, 1, 1", "0, 1e-18, 1e7", "3, 1e15, 1e-12"})
    void blockSolveSpreadsImbalanceInAnyUnits(double s, double forceUnit, double fluxUnit) {
        DenseMatrix force = waves(PIPES, 1);
        DenseMatrix flux = waves(JUNCTIONS, 1);
        DenseMatrix values = waves(2, 1);
        PipeNetwork scaled = new PipeNetwork();
        scaled.forceUnit = forceUnit;
        scaled.fluxUnit = fluxUnit;
        try (SaddleSolver.Shifted shifted = new SaddleSolver(scaled, context).factor(s)) {
            SaddleSolver.Solution solution = shifted.solve(waves(PIPES, forceUnit), waves(JUNCTIONS, fluxUnit), values);
            solution.pressure().scale(fluxUnit / forceUnit);
            for (int c = 0; c < 3; c++) {
                double[] expected = bordered(1, s, column(force, c), column(flux, c), column(values, c));
                assertArrayEquals(Arrays.copyOf(expected, PIPES), column(solution.velocity(), c), 1e-12);
                assertArrayEquals(
                        Arrays.copyOfRange(expected, PIPES, expected.length), column(solution.pressure(), c), 1e-12);
            }
        }
    }

    @Test
    void admissibleStartNeedsNoSolver() {
        network.start = new SaddleSolver(network, context).initialVelocity();
        assertArrayEquals(network.start, new SaddleSolver(network, new TestContext()).initialVelocity());
    }

    @Test
    void steadyDataAreNotEvaluatedAgain() {
        network.steady = true;
        network.run(50, (k, state, y) -> {}, context);
        assertTrue(network.evaluations <= 2);
    }

    @Test
    void imbalanceIsRefusedOrReportedBySize() {
        network.outflow = t -> 1.005 * network.inflow.applyAsDouble(t);
        run();
        assertEquals(1, context.warnings().size());
        network.outflow = t -> (t > 0.5 ? 0.9 : 1) * network.inflow.applyAsDouble(t);
        assertRefused(InputException.class, "t = 0.6", this::run);
    }

    @Test
    void roundingErrorsOfVanishingDataAreNoImbalance() {
        network.inflow = Math::sin;
        network.outflow = t -> Math.cos(t - Math.PI / 2);
        run();
        assertEquals(List.of(), context.warnings());
    }

    @Test
    void undefinedDataAreRefusedWithTheirTime() {
        network.inflow = t -> Math.sqrt(0.9 - t);
        network.outflow = network.inflow;
        assertRefused(InputException.class, "undefined at t = 1.0", this::run);
    }

    @Test
    void singularEquationsNameTheirLikelyCause() {
        network.repeatsConstraint = true;
        assertRefused(NumericalException.class, "unstable element pair", this::run);
        network.prescribed = new int[0];
        assertRefused(
                NumericalException.class,
                "no velocity is prescribed",
                () -> new SaddleSolver(network, context).factor(0).close());
    }

    @Test
    void marchStopsWhenCancelled() {
        assertThrows(CancellationException.class, () -> network.run(5, (k, state, y) -> context.cancel(), context));
    }

    private void run() {
        network.run(10, (k, state, y) -> {}, context);
    }

    private static void assertRefused(Class<? extends Exception> type, String words, Executable action) {
        String message = assertThrows(type, action).getMessage();
        assertTrue(message.contains(words), message);
    }

    /** Replaces the rows of prescribed entries, and holds the pressure's mean by a multiplier if both ends are. */
    private double[] bordered(double a, double s, double[] force, double[] flux, double[] values) {
        int last = PIPES + JUNCTIONS;
        DenseMatrix k = new DenseMatrix(last + 1, last + 1);
        network.stiffness().forEach(e -> k.add(e.row(), e.column(), a * e.get()));
        network.mass().forEach(e -> k.add(e.row(), e.column(), s * e.get()));
        network.constraint().forEach(e -> {
            k.set(PIPES + e.row(), e.column(), e.get());
            k.set(e.column(), PIPES + e.row(), e.get());
        });
        k.set(last, last, values.length == 2 ? 0 : 1);
        for (int i = 0; i < JUNCTIONS && values.length == 2; i++) {
            k.set(last, PIPES + i, 1 + i % 3);
            k.set(PIPES + i, last, 1 + i % 3);
        }
        double[] b = Arrays.copyOf(force, last + 1);
        System.arraycopy(flux, 0, b, PIPES, JUNCTIONS);
        for (int i = 0; i < values.length; i++) {
            int row = network.prescribed[i];
            for (int column = 0; column <= last; column++) {
                k.set(row, column, row == column ? 1 : 0);
            }
            b[row] = values[i];
        }
        DenseVector x = new DenseVector(last + 1);
        k.solve(new DenseVector(b), x);
        return Arrays.copyOf(x.getData(), last);
    }

    private static double[] times(Matrix matrix, double[] x) {
        double[] product = new double[matrix.numRows()];
        matrix.forEach(e -> product[e.row()] += e.get() * x[e.column()]);
        return product;
    }

    private static DenseMatrix waves(int rows, double unit) {
        DenseMatrix matrix = new DenseMatrix(rows, 3);
        Arrays.setAll(matrix.getData(), i -> unit * Math.cos(i * i));
        return matrix;
    }

    private static double[] column(DenseMatrix matrix, int c) {
        return Arrays.copyOfRange(matrix.getData(), c * matrix.numRows(), (c + 1) * matrix.numRows());
    }
}
