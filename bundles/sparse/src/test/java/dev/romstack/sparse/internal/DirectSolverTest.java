package dev.romstack.sparse.internal;

import static dev.romstack.sparse.internal.ForwardError.assertSolves;
import static dev.romstack.sparse.internal.ForwardError.assertSolvesComplex;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.romstack.api.Entries;
import dev.romstack.api.LinearSolver;
import dev.romstack.api.NoOptions;
import dev.romstack.api.Plugin;
import dev.romstack.api.SparseBuilder;
import dev.romstack.linalg.Lu;
import dev.romstack.testkit.PluginContract;
import dev.romstack.testkit.TestContext;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Forward errors. Each tolerance is some hundred rounding errors times the condition number. */
class DirectSolverTest extends PluginContract<NoOptions> {
    private final LinearSolver solver = new DirectSolverFactory().create(new NoOptions(), new TestContext());

    @Override
    protected Plugin<NoOptions> plugin() {
        return new DirectSolverFactory();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void solvesShiftedSystems(boolean dense) {
        Matrix sparse = Samples.convection(0.7, 13, 11);
        Matrix a = dense ? new DenseMatrix(sparse) : sparse;
        Matrix e = Samples.convection(0.1, 13, 11);
        assertSolves(solver.factor(a), a, 70, 1e-13);
        assertSolves(solver.analyse(a, e).factor(3), a, e, 3, 2, 1e-13);
        assertSolvesComplex(solver.analyse(a, e), a, e, 0.5, 2, 3, 1e-13);
        assertSolves(solver.analyse(a).withA(e).factor(1), e, Samples.identity(143), 1, 1, 1e-13);
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "3, 0", "1, 0.4", "2, 0.4"})
    void solvesAFiniteElementPencilOnAnyNumberOfThreads(int threads, double drift) {
        Matrix a = Samples.bilinear(90, -1, 0, drift);
        Matrix e = Samples.bilinear(90, 0, 1, 0);
        LinearSolver.Pencil pencil = DirectSolverFactory.solver(threads, () -> new Progress(new TestContext(), 0))
                .analyse(a, e);
        for (double shift : new double[] {0, -1e4}) {
            try (LinearSolver.Factors factors = pencil.factor(shift)) {
                assertSolves(factors, a, e, shift, 5, 1e-12);
            }
        }
        assertSolvesComplex(pencil, a, e, -0.01, 0.3, 1, 1e-12);
        assertSolvesComplex(pencil, a, e, 1, 0.01, 4, 1e-11);
    }

    @Test
    void solvesADenseMatrixOfSeveralPanels() {
        Matrix a = ForwardError.random(520, 520, 7);
        Matrix e = Samples.identity(520);
        assertSolvesComplex(solver.analyse(a), a, e, 0.5, 2, 1, 1e-10);
    }

    @Test
    void passesDelayedPivotsBetweenThreads() {
        Matrix a = Samples.firstOrder(Samples.bilinear(60, 1e6, 0, 0), 0.01);
        LinearSolver threaded = DirectSolverFactory.solver(3, () -> new Progress(new TestContext(), 0));
        assertSolves(threaded.analyse(a).factor(-1), a, Samples.identity(7200), -1, 2, 1e-10);
    }

    @Test
    void solvesInThreeDimensions() {
        Matrix a = Samples.laplacian(24, 22, 20);
        assertSolves(solver.factor(a), a, 2, 1e-12);
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "1e-4, 0", "1e-3, 20"})
    void solvesUnscaledStaggeredStokesAndOseen(double viscosity, double drift) {
        Matrix a = Samples.staggeredStokes(32, viscosity, drift, true);
        assertSolves(solver.factor(a), a, 2, 1e-9);
        assertSolves(solver.analyse(a).factor(0), a, 1, 1e-9);
    }

    @Test
    void solvesTaylorHoodStokes() {
        Matrix a = Samples.taylorHood(14, 1);
        assertSolves(solver.factor(a), a, 2, 1e-9);
    }

    @Test
    void solvesIndefiniteMatricesWithoutAnyUsableDiagonal() {
        // The eigenvalues are 2 cos(i π / 41) + 2 cos(j π / 32), at least 1e-3 from zero.
        Matrix a = Samples.laplacian(40, 31);
        for (double shift : new double[] {-4, -4 + 1e-9, -4 + 1e-5}) {
            assertSolves(solver.analyse(a).factor(shift), a, Samples.identity(1240), shift, 2, 1e-10);
        }
    }

    @Test
    void solvesTheFirstOrderFormOfAStiffStructure() {
        Matrix a = Samples.firstOrder(Samples.bilinear(30, 1e6, 0, 0), 0.01);
        Matrix e = Samples.identity(1800);
        assertSolves(solver.factor(a), a, 2, 1e-11);
        LinearSolver.Pencil pencil = solver.analyse(a);
        for (double shift : new double[] {0, -1e-3, -1, -1e5}) {
            assertSolves(pencil.factor(shift), a, e, shift, 2, 1e-10);
        }
        assertSolvesComplex(pencil, a, e, -10, 700, 2, 1e-9);
    }

    @Test
    void solvesMatricesWithShuffledOrFullRows() {
        List<Integer> rows = new ArrayList<>(IntStream.range(0, 2500).boxed().toList());
        Collections.shuffle(rows, new Random(1));
        SparseBuilder shuffled = new SparseBuilder(2500, 2500);
        SparseBuilder bordered = new SparseBuilder(2501, 2501);
        Entries.forEach(Samples.convection(0.3, 50, 50), (row, column, value) -> {
            shuffled.add(rows.get(row), column, value);
            bordered.add(row, column, value);
            bordered.add(row, 2500, 0.01);
            bordered.add(2500, column, 0.02);
        });
        assertSolves(solver.factor(shuffled.build()), shuffled.build(), 2, 1e-12);
        assertSolves(solver.factor(bordered.build()), bordered.build(), 2, 1e-12);
    }

    @ParameterizedTest
    @CsvSource({"0, true, false", "0, false, false", "0.5, false, false", "0.5, false, true"})
    void isIndifferentToUnits(double drift, boolean symmetric, boolean dense) {
        Random random = new Random(4);
        double[] left = random.doubles(400, -12, 12).map(t -> Math.pow(10, t)).toArray();
        double[] right = symmetric
                ? left
                : random.doubles(400, -12, 12).map(t -> Math.pow(10, t)).toArray();
        Matrix a = Samples.convection(drift, 20, 20);
        SparseBuilder scaled = new SparseBuilder(400, 400);
        Entries.forEach(a, (row, column, value) -> scaled.add(row, column, left[row] * right[column] * value));
        DenseMatrix x = ForwardError.random(400, 1, 5);
        double[] b =
                ForwardError.addProduct(new DenseMatrix(400, 1), 1, a, x, false).getData();
        Arrays.setAll(b, i -> left[i] * b[i]);

        solver.factor(dense ? new DenseMatrix(scaled.build()) : scaled.build()).solve(b);

        Arrays.setAll(b, i -> right[i] * b[i]);
        assertArrayEquals(x.getData(), b, 1e-12);
    }

    @Test
    void agreesWithDenseLuOnRandomPatterns() {
        int regular = 0;
        for (int seed = 0; seed < 300; seed++) {
            Matrix a = randomPattern(new Random(seed), seed % 3 == 0);
            Lu lu = Lu.of(a);
            if (lu.reciprocalCondition() > 1e-9) {
                regular++;
                DenseMatrix b = ForwardError.random(a.numRows(), 3, seed);
                DenseMatrix expected = lu.solve(b);
                double tolerance = 1e-14 / lu.reciprocalCondition();
                solver.factor(a).solve(b);
                assertArrayEquals(expected.getData(), b.getData(), tolerance * expected.norm(Matrix.Norm.Maxvalue));
                assertSolves(solver.analyse(a).factor(0), a, 1, tolerance);
                // (1 + s) A is as well conditioned as A.
                assertSolvesComplex(solver.analyse(a, a), a, a, -0.7, 2, 1 + seed % 2, tolerance);
            }
        }
        assertTrue(regular > 200, regular + " regular cases");
    }

    @Test
    void keepsOpenFactorsIntactWhileOthersAreRecycled() {
        Matrix a = Samples.convection(0.2, 30, 30);
        Matrix e = Samples.identity(900);
        LinearSolver.Pencil pencil = solver.analyse(a);
        LinearSolver.Factors kept = pencil.factor(1);
        LinearSolver.Factors closed = pencil.factor(2);
        closed.close();
        closed.close();
        IntStream.range(0, 40).parallel().forEach(shift -> {
            try (LinearSolver.Factors factors = pencil.factor(shift)) {
                assertSolves(factors, a, e, shift, 1, 1e-12);
            }
        });
        assertSolves(kept, a, e, 1, 1, 1e-13);
        assertThrows(IllegalStateException.class, () -> closed.solve(new double[900]));
    }

    @Test
    void solvesOneVectorWithoutAllocating() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        LinearSolver.Factors factors = solver.factor(Samples.convection(0.2, 20, 20));
        double[] b = new double[400];
        factors.solve(b);
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 1000; i++) {
            Arrays.fill(b, 1);
            factors.solve(b);
        }
        assertTrue(threads.getCurrentThreadAllocatedBytes() - before < 8000);
    }

    @Test
    @Tag("slow")
    void spreadsLargeFactorsOverSeveralArrays() {
        Matrix a = Samples.convection(0.1, 36, 36, 36);
        assertSolves(solver.factor(a), a, 2, 1e-12);
    }

    private static Matrix randomPattern(Random random, boolean symmetric) {
        int size = 1 + random.nextInt(120);
        List<Integer> rows = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(rows, random);
        SparseBuilder builder = new SparseBuilder(size, size);
        int entries = size + random.nextInt(4 * size);
        for (int k = 0; k < entries; k++) {
            int row = k < size ? rows.get(k) : random.nextInt(size);
            int column = k < size ? k : random.nextInt(size);
            double value = random.nextGaussian();
            builder.add(row, column, value);
            if (symmetric) {
                builder.add(column, row, value);
            }
        }
        return builder.build();
    }
}
