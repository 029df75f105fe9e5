package dev.romstack.sparse.internal;

import dev.romstack.api.LinearSolver;
import dev.romstack.api.NoOptions;
import dev.romstack.api.Plugin;
import dev.romstack.testkit.PluginContract;
import dev.romstack.testkit.TestContext;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
        ForwardError.assertSolves(solver.factor(a), a, 70, 1e-13);
        ForwardError.assertSolves(solver.analyse(a, e).factor(3), a, e, 3, 2, 1e-13);
        ForwardError.assertSolvesComplex(solver.analyse(a, e), a, e, 0.5, 2, 3, 1e-13);
        ForwardError.assertSolves(solver.analyse(a).withA(e).factor(1), e, Samples.identity(143), 1, 1, 1e-13);
    }
}
