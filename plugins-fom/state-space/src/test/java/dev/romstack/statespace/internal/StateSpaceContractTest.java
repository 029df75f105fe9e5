package dev.romstack.statespace.internal;

import dev.romstack.api.io.Variable;
import dev.romstack.formats.internal.NpzFormat;
import dev.romstack.testkit.ModelContract;
import dev.romstack.testkit.TestContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

class StateSpaceContractTest extends ModelContract<StateSpaceOptions> {
    @TempDir
    Path folder;

    @BeforeEach
    void saveAModel() throws IOException {
        new NpzFormat()
                .write(
                        List.of(
                                new Variable.OfMatrix("A", new DenseMatrix(new double[][] {{0.5, 0.1}, {0, -0.2}})),
                                new Variable.OfMatrix("E", new DenseMatrix(new double[][] {{2, 0}, {1, 1}})),
                                new Variable.OfVector("B", new double[] {1, 2}),
                                new Variable.OfVector("C", new double[] {3, 4}),
                                new Variable.OfVector("x0", new double[] {5, 6}),
                                new Variable.OfScalar("D", 7)),
                        folder.resolve("model.npz"));
    }

    @Override
    protected StateSpace plugin() {
        return new StateSpace();
    }

    @Override
    protected Map<String, Object> settings() {
        return Map.of("file", folder.resolve("model.npz"), "ts", 0.1);
    }

    @Override
    protected TestContext context() {
        return new TestContext(new NpzFormat());
    }
}
