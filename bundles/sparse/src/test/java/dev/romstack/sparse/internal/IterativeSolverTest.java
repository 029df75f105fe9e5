package dev.romstack.sparse.internal;

import static dev.romstack.sparse.internal.ForwardError.assertSolves;
import static dev.romstack.sparse.internal.ForwardError.assertSolvesComplex;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.LinearSolver;
import dev.romstack.api.NumericalException;
import dev.romstack.api.Plugin;
import dev.romstack.testkit.PluginContract;
import dev.romstack.testkit.TestContext;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IterativeSolverTest extends PluginContract<IterativeOptions> {
    @Override
    protected Plugin<IterativeOptions> plugin() {
        return new IterativeSolverFactory();
    }

    @ParameterizedTest
    @CsvSource({
        "auto, ilu, 0",
        "cg, icc, 0",
        "cg, diagonal, 0",
        "auto, ilu, 3",
        "bicgstab, none, 0.5",
        "gmres, ilu, 0.5"
    })
    void solvesShiftedSystems(String method, String preconditioner, double drift) {
        Matrix a = Samples.bilinear(20, -1, 0, drift);
        Matrix e = Samples.bilinear(20, 0, 1, 0);
        LinearSolver.Pencil pencil = solver(Map.of("method", method, "preconditioner", preconditioner))
                .analyse(a, e);
        // The tolerance of 1e-10, times a condition number below 100 and the solution's norm of 12.
        assertSolves(pencil.factor(-0.01), a, e, -0.01, 2, 1e-7);
        assertSolvesComplex(pencil, a, e, -0.1, 2, 2, 1e-7);
    }

    @Test
    void solvesASaddlePointAndAMatrixThatItsPreconditionerInverts() {
        for (Matrix a : List.of(Samples.staggeredStokes(8, 1, 0, true), Samples.laplacian(30), Samples.identity(1))) {
            for (String method : List.of("auto", "gmres")) {
                assertSolves(
                        solver(Map.of("method", method, "tolerance", 1e-13)).factor(a), a, 1, 1e-8);
            }
        }
    }

    @Test
    void saysWhyItFails() {
        Matrix a = Samples.convection(0.5, 30, 30);
        assertFails(Map.of("iterations", 2L), a, "did not converge within 2 iterations");
        assertFails(Map.of("method", "cg"), a, "need a symmetric definite matrix");
        assertFails(Map.of(), Samples.firstOrder(a, 1), "ilu meets a zero pivot");
        assertFails(Map.of("iterations", 200L), new DenseMatrix(new double[][] {{1, 1}, {1, 1}}), "direct");
    }

    @Test
    void stopsWhenCancelled() {
        TestContext context = new TestContext();
        LinearSolver.Factors factors = IterativeSolverFactory.solver(options(Map.of()), () -> new Progress(context, 0))
                .factor(Samples.laplacian(9, 9));
        context.cancel();
        assertThrows(CancellationException.class, () -> factors.solve(ForwardError.random(81, 1, 1)));
    }

    private void assertFails(Map<String, Object> settings, Matrix a, String expected) {
        DenseMatrix b = ForwardError.random(a.numRows(), 1, 1);
        String message = assertThrows(
                        NumericalException.class,
                        () -> solver(settings).factor(a).solve(b))
                .getMessage();
        assertTrue(message.contains(expected), message);
    }

    private LinearSolver solver(Map<String, Object> settings) {
        return new IterativeSolverFactory().create(options(settings), new TestContext());
    }
}
