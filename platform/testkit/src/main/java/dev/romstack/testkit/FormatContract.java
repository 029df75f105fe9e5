package dev.romstack.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.NoOptions;
import dev.romstack.api.SparseBuilder;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Format;
import dev.romstack.api.io.Variable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The suite for a {@link Format}. */
public abstract class FormatContract extends PluginContract<NoOptions> {
    @Override
    protected abstract Format plugin();

    @Test
    final void savedEqualsLoaded(@TempDir Path folder) throws IOException {
        SparseBuilder sparse = new SparseBuilder(4, 3);
        sparse.add(3, 0, Math.PI);
        sparse.add(1, 2, -1e-300);
        List<Variable> variables = List.of(
                new Variable.OfMatrix("dense", new DenseMatrix(new double[][] {{0.1, 1.0 / 3, 1e300}, {-2, 0, Math.E}
                })),
                new Variable.OfMatrix("sparse", sparse.build()),
                new Variable.OfVector("vector", new double[] {1, 2, 3}),
                new Variable.OfScalar("scalar", 0.7));
        Path path = folder.resolve("saved" + plugin().extensions().get(0));

        plugin().write(variables, path);

        assertTrue(plugin().recognises(path), "it does not recognise what it wrote");
        Dataset saved = new MemoryDataset(variables);
        try (Dataset loaded = plugin().open(path)) {
            assertEquals(Set.copyOf(saved.names()), Set.copyOf(loaded.names()));
            for (String name : saved.names()) {
                Matrix expected = saved.matrix(name);
                assertEquals(expected.numRows(), loaded.matrix(name).numRows(), "rows of " + name);
                assertArrayEquals(
                        new DenseMatrix(expected).getData(), new DenseMatrix(loaded.matrix(name)).getData(), name);
            }
        }
    }
}
