package dev.romstack.sparse.internal;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.Entries;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSolver;
import dev.romstack.api.NoOptions;
import dev.romstack.api.SingularMatrixException;
import dev.romstack.api.SparseBuilder;
import dev.romstack.testkit.TestContext;
import java.util.Random;
import java.util.concurrent.CancellationException;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalTest {
    private final LinearSolver solver = new DirectSolverFactory().create(new NoOptions(), new TestContext());

    @ParameterizedTest
    @CsvSource({"2, false, false", "60, false, false", "60, true, false", "9, false, true", "9, true, true"})
    void refusesAFloatingNetwork(int side, boolean directed, boolean dense) {
        for (int seed = 0; seed < 5; seed++) {
            Random random = new Random(seed);
            SparseBuilder builder = new SparseBuilder(side * side, side * side);
            Entries.forEach(Samples.laplacian(side, side), (row, column, value) -> {
                if (row < column) {
                    double there = 1 + random.nextDouble();
                    double back = directed ? 1 + random.nextDouble() : there;
                    builder.add(row, row, there);
                    builder.add(row, column, -there);
                    builder.add(column, column, back);
                    builder.add(column, row, -back);
                }
            });
            assertSingular(dense ? new DenseMatrix(builder.build()) : builder.build(), "boundary condition");
        }
    }

    @Test
    void refusesStokesWithoutAPressureLevel() {
        assertSingular(Samples.staggeredStokes(20, 0.3, 0, false), "do not determine unknown");
        assertSingular(Samples.staggeredStokes(20, 0.3, 0.7, false), "do not determine unknown");
    }

    @Test
    void namesTheRowOrUnknownAtFault() {
        assertSingular(sparse(new double[][] {{1, 2, 0}, {0, 0, 0}, {0, 1, 3}}), "row 2 is zero");
        assertSingular(sparse(new double[][] {{1, 2, 0}, {3, 1, 0}, {0, 1, 0}}), "unknown 3.");
        assertSingular(sparse(new double[][] {{1, 0}, {0, Double.NaN}}), "undefined entry in row 2");
        // Structurally singular: two unknowns appear in one equation only.
        assertSingular(sparse(new double[][] {{0.3, 0.7, 1}, {0, 0, 2}, {0, 0, 3}}), "do not determine");
    }

    @Test
    void refusesAShiftOnAnEigenvalue() {
        LinearSolver.Pencil pencil = solver.analyse(sparse(new double[][] {{0, 2, 0}, {-2, 0, 0}, {0, 1, 5}}));
        assertThrows(SingularMatrixException.class, () -> pencil.factor(0, 2));
        assertThrows(SingularMatrixException.class, () -> pencil.factor(-5));
    }

    @Test
    void acceptsAMatrixThatIsOnlyIllConditioned() {
        // The smallest eigenvalue of the 1D Laplacian, missed by 1e-11.
        double shift = 2 * Math.cos(Math.PI / 101) - 2 + 1e-11;
        Matrix a = Samples.laplacian(100);
        ForwardError.assertSolves(solver.analyse(a).factor(shift), a, Samples.identity(100), shift, 1, 1e-3);
    }

    @Test
    void letsAnUndefinedRightHandSidePass() {
        double[] b = {1, Double.NaN, 1};
        solver.factor(Samples.laplacian(3)).solve(b);
        assertTrue(Double.isNaN(b[0]));
    }

    @Test
    void refusesEntriesOutsideTheAnalysedPattern() {
        LinearSolver.Pencil pencil = solver.analyse(Samples.identity(3));
        assertThrows(IllegalArgumentException.class, () -> pencil.withA(Samples.laplacian(3)));
    }

    @Test
    void statesTheMemoryThatItWouldNeed() {
        Structure structure = new Structure(
                ShiftedPencil.copyOf(Samples.laplacian(4)), new boolean[4], 1, new Progress(new TestContext(), 0));
        String message = assertThrows(InputException.class, () -> structure.requireRoom(0x1p42, 0, 1))
                .getMessage();
        assertTrue(message.contains("4.10e+03 GiB") && message.contains("iterative"), message);
    }

    @Test
    void stopsWhenCancelled() {
        TestContext context = new TestContext();
        LinearSolver talkative = DirectSolverFactory.solver(2, () -> new Progress(context, 0));
        Matrix a = Samples.laplacian(150, 150);
        LinearSolver.Pencil pencil = talkative.analyse(a);
        context.cancel();
        assertThrows(CancellationException.class, () -> talkative.analyse(a));
        assertThrows(CancellationException.class, () -> pencil.factor(1));
    }

    private void assertSingular(Matrix a, String expected) {
        String message = assertThrows(SingularMatrixException.class, () -> solver.factor(a))
                .getMessage();
        assertTrue(message.contains(expected), message);
    }

    private static Matrix sparse(double[][] rows) {
        SparseBuilder builder = new SparseBuilder(rows.length, rows.length);
        Entries.forEach(new DenseMatrix(rows), (row, column, value) -> {
            if (value != 0) {
                builder.add(row, column, value);
            }
        });
        return builder.build();
    }
}
