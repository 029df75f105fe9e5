package dev.romstack.saddlefiles.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.SaddlePointSystem;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Format;
import dev.romstack.formats.internal.MatFormat;
import dev.romstack.formats.internal.MatrixMarketFormat;
import dev.romstack.formats.internal.NpzFormat;
import dev.romstack.testkit.TestContext;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads the three-dimensional flows that {@code stokes3d.py} writes, and compares every step with SciPy's. */
class StaggeredGridTest {
    private static final String[] AMPLITUDES = {"cos(t)", "min(t, 1)"};
    private static final int GIVEN_OUTPUTS = 3;

    @TempDir
    static Path folder;

    private final TestContext context = Flows.context();

    @BeforeAll
    static void runScipy() throws IOException {
        try (InputStream source = Objects.requireNonNull(StaggeredGridTest.class.getResourceAsStream("/stokes3d.py"))) {
            Tools.python(folder, "numpy, scipy, h5py", new String(source.readAllBytes(), StandardCharsets.UTF_8));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"closed.mat", "struct.mat", "lower.npz", "closed.h5", "closed"})
    void anEnclosedFlowMatchesScipy(String file) {
        assertMatches("closed-solution.npz", open(file, AMPLITUDES), 0);
    }

    @Test
    void aFlowWithAnOutletAndDefaultOutputsMatchesScipy() {
        assertMatches("open-solution.npz", open("open.mat", AMPLITUDES), GIVEN_OUTPUTS);
    }

    @Test
    void aStoredFlowKeepsItsAmplitudesInEveryFormat() throws IOException {
        for (Format format : List.of(new MatFormat(), new NpzFormat(), new MatrixMarketFormat())) {
            String copy =
                    format.isFolder() ? "copy" : "copy" + format.extensions().get(0);
            format.write(open("open.mat", AMPLITUDES).variables(), folder.resolve(copy));
            assertMatches("open-solution.npz", open(copy), GIVEN_OUTPUTS);
        }
    }

    private SaddlePointSystem open(String file, String... amplitudes) {
        return (SaddlePointSystem)
                new SaddlePointFiles().create(Flows.options(folder.resolve(file), amplitudes), context);
    }

    private void assertMatches(String solution, SaddlePointSystem flow, int skippedOutputs) {
        List<double[]> steps = Flows.run(flow);
        try (Dataset dataset = context.open(folder.resolve(solution))) {
            Matrix rows = dataset.matrix("rows");
            assertEquals(rows.numRows() + 1, steps.size());
            for (int k = 1; k < steps.size(); k++) {
                int row = k - 1;
                double[] expected = IntStream.range(0, steps.get(k).length)
                        .mapToDouble(i -> rows.get(row, i < flow.order() ? i : i + skippedOutputs))
                        .toArray();
                assertArrayEquals(expected, steps.get(k), 1e-11);
            }
        }
        assertEquals(List.of(), context.warnings());
    }
}
