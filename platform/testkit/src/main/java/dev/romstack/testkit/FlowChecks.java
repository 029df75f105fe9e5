package dev.romstack.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import dev.romstack.api.SaddlePointSystem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseCholesky;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** Checks that a saddle-point system is well formed, and that its own run solves the equations that reducers see. */
final class FlowChecks {
    private final SaddlePointSystem system;
    private final int n;
    private final int m;

    private FlowChecks(SaddlePointSystem system) {
        this.system = system;
        n = system.constraint().numColumns();
        m = system.constraint().numRows();
    }

    static void assertWellFormed(SaddlePointSystem system) {
        FlowChecks checks = new FlowChecks(system);
        checks.assertSizes();
        assertDefinite(system.mass(), "mass()");
        system.pressureMass().ifPresent(w -> assertDefinite(w, "pressureMass()"));
        checks.assertData();
    }

    /** Each equation must hold to this share of its largest term over the run, with BDF2 after one Euler step. */
    static void assertRunSolvesTheEquations(SaddlePointSystem system, double tolerance, Context context) {
        new FlowChecks(system).assertSolved(TransientChecks.recorded(system, system.steps(), context), tolerance);
    }

    private void assertSizes() {
        int outputs = system.outputNames().size();
        assertTrue(outputs >= 1, "a flow needs an output");
        assertEquals(n + m, system.order(), "order()");
        assertEquals(n, system.initialVelocity().length, "length of initialVelocity()");
        assertSize(system.mass(), n, n, "mass()");
        assertSize(system.stiffness(), n, n, "stiffness()");
        system.pressureMass().ifPresent(w -> assertSize(w, m, m, "pressureMass()"));
        assertSize(system.outputs().velocity(), outputs, n, "the velocity's output matrix");
        assertSize(system.outputs().pressure(), outputs, m, "the pressure's output matrix");
        assertSize(system.outputs().residual(), outputs, n, "the residual's output matrix");
        int[] prescribed = system.prescribed();
        assertArrayEquals(
                Arrays.stream(prescribed)
                        .filter(i -> i >= 0 && i < n)
                        .sorted()
                        .distinct()
                        .toArray(),
                prescribed,
                "prescribed() must ascend within u");
    }

    private static void assertSize(Matrix matrix, int rows, int columns, String what) {
        assertEquals(List.of(rows, columns), List.of(matrix.numRows(), matrix.numColumns()), "size of " + what);
    }

    private static void assertDefinite(Matrix matrix, String what) {
        DenseMatrix dense = new DenseMatrix(matrix);
        DenseMatrix mirrored = dense.copy();
        mirrored.transpose();
        ModelChecks.assertClose(dense.getData(), mirrored.getData(), 1e-12, what + " must be symmetric");
        assertTrue(DenseCholesky.factorize(dense).isSPD(), what + " must be positive definite");
    }

    private void assertData() {
        double[][] first = data(0);
        double[][] later = data(0.618 * system.end());
        assertArrayEquals(first, data(0), "data() must depend on t alone");
        if (system.hasSteadyData()) {
            assertArrayEquals(first, later, "hasSteadyData() is true, but the data change");
        }
    }

    /** The force, the flux and the prescribed values. */
    private double[][] data(double t) {
        double[][] data = {new double[n], new double[m], new double[system.prescribed().length]};
        Arrays.stream(data).forEach(part -> Arrays.fill(part, Double.NaN));
        system.data(t, data[0], data[1], data[2]);
        assertTrue(
                Arrays.stream(data).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite),
                "data() must overwrite every entry with a finite number");
        return data;
    }

    private void assertSolved(TransientChecks.Recording run, double tolerance) {
        Balance momentum = new Balance(n);
        Balance continuity = new Balance(m);
        Balance boundary = new Balance(n);
        Balance outputs = new Balance(system.outputNames().size());
        int[] prescribed = system.prescribed();
        for (int k = 1; k <= system.steps(); k++) {
            assertEquals(n + m, run.states().get(k).length, "a state is u followed by p");
            double[] u = Arrays.copyOf(run.states().get(k), n);
            double[] p = Arrays.copyOfRange(run.states().get(k), n, n + m);
            double[][] data = data(system.end() * ((double) k / system.steps()));
            momentum.add(system.mass(), derivative(run.states(), k));
            momentum.add(system.stiffness(), u);
            Entries.forEach(system.constraint(), (row, column, value) -> momentum.add(column, value * p[row]));
            momentum.subtract(data[0]);

            outputs.add(system.outputs().velocity(), u);
            outputs.add(system.outputs().pressure(), p);
            outputs.add(system.outputs().residual(), momentum.sums);
            outputs.subtract(run.outputs().get(k));

            continuity.add(system.constraint(), u);
            continuity.subtract(data[1]);
            if (isEnclosed()) {
                removeEvenPart(continuity.sums);
                assertZeroMean(p, tolerance);
            }
            for (int i = 0; i < prescribed.length; i++) {
                momentum.sums[prescribed[i]] = 0;
                boundary.add(prescribed[i], u[prescribed[i]]);
                boundary.add(prescribed[i], -data[2][i]);
            }
            List.of(momentum, continuity, boundary, outputs).forEach(Balance::close);
        }
        momentum.assertMet(tolerance, "M u' + A u + B' p = f, by BDF2 after an Euler step,");
        continuity.assertMet(tolerance, "B u = g");
        boundary.assertMet(tolerance, "a prescribed value");
        outputs.assertMet(tolerance, "the formula of outputs()");
    }

    private double[] derivative(List<double[]> states, int k) {
        double rate = system.steps() / system.end();
        double[] now = states.get(k);
        double[] last = states.get(k - 1);
        return IntStream.range(0, n)
                .mapToDouble(i -> k == 1 ? now[i] - last[i] : 1.5 * now[i] - 2 * last[i] + 0.5 * states.get(k - 2)[i])
                .map(change -> rate * change)
                .toArray();
    }

    /** Whether a constant pressure exerts no force on the free entries. */
    private boolean isEnclosed() {
        Balance force = new Balance(n);
        Entries.forEach(system.constraint(), (row, column, value) -> force.add(column, value));
        Arrays.stream(system.prescribed()).forEach(i -> force.sums[i] = 0);
        force.close();
        return force.worst <= 1e-10 * force.largestTerm;
    }

    private double[] volumes() {
        double[] volumes = new double[m];
        system.pressureMass()
                .ifPresentOrElse(
                        w -> Entries.forEach(w, (row, column, value) -> volumes[row] += value),
                        () -> Arrays.fill(volumes, 1));
        return volumes;
    }

    /** Interpolated boundary values leave an imbalance, which may be spread over the volume. */
    private void removeEvenPart(double[] divergence) {
        double[] volumes = volumes();
        double density =
                Arrays.stream(divergence).sum() / Arrays.stream(volumes).sum();
        Arrays.setAll(divergence, i -> divergence[i] - density * volumes[i]);
    }

    private void assertZeroMean(double[] p, double tolerance) {
        double[] volumes = volumes();
        double[] parts =
                IntStream.range(0, m).mapToDouble(i -> volumes[i] * p[i]).toArray();
        assertEquals(
                0,
                Arrays.stream(parts).sum(),
                tolerance * Arrays.stream(parts).map(Math::abs).sum(),
                "the mean pressure of an enclosed flow");
    }

    /** Sums that should vanish at each step, beside the largest term that entered them. */
    private static final class Balance {
        final double[] sums;
        double largestTerm;
        double worst;

        Balance(int size) {
            sums = new double[size];
        }

        void add(int row, double term) {
            sums[row] += term;
            largestTerm = Math.max(largestTerm, Math.abs(term));
        }

        void add(Matrix matrix, double[] x) {
            Entries.forEach(matrix, (row, column, value) -> add(row, value * x[column]));
        }

        void subtract(double[] x) {
            IntStream.range(0, x.length).forEach(row -> add(row, -x[row]));
        }

        /** Ends a step. */
        void close() {
            worst = Arrays.stream(sums).map(Math::abs).reduce(worst, Math::max);
            Arrays.fill(sums, 0);
        }

        void assertMet(double tolerance, String what) {
            assertTrue(
                    worst <= tolerance * largestTerm,
                    "run() misses " + what + " by " + worst + ", among terms of up to " + largestTerm);
        }
    }
}
