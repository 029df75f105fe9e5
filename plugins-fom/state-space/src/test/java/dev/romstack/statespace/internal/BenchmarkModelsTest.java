package dev.romstack.statespace.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import dev.romstack.api.LinearSystem;
import dev.romstack.formats.internal.MatFormat;
import dev.romstack.formats.internal.NpzFormat;
import dev.romstack.testkit.TestContext;
import dev.romstack.testsupport.Checkout;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import no.uib.cipr.matrix.sparse.CompColMatrix;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The SLICOT and Oberwolfach models, as MATLAB wrote them. Their sizes are the published ones. */
class BenchmarkModelsTest {
    @ParameterizedTest
    @CsvSource({
        "building, 48, 1, 1, false",
        "CDplayer, 120, 2, 2, false",
        "iss, 270, 3, 3, false",
        "beam, 348, 1, 1, false",
        "heat-cont, 200, 1, 1, false",
        "rail_1357, 1357, 7, 6, true",
        "rail_5177, 5177, 7, 6, true"
    })
    void loadsAsSciPyDoes(String name, int n, int m, int p, boolean hasE, @TempDir Path folder) throws IOException {
        Path file = Checkout.sharedData("lti/" + name + ".mat");
        TestContext context = new TestContext(new MatFormat());

        LinearSystem system = (LinearSystem) Descriptions.load(file, context);

        assertEquals(List.of(n, m, p), List.of(system.order(), system.inputs(), system.outputs()));
        assertEquals(hasE, system.e().isPresent());
        assertInstanceOf(CompColMatrix.class, system.a());
        assertEquals(List.of(), context.warnings());

        Files.copy(file, folder.resolve("original.mat"));
        new NpzFormat().write(system.variables(), folder.resolve("ours.npz"));
        String differences = Tools.python(folder, "scipy", """
                import numpy, scipy.io, scipy.sparse as sp
                theirs, ours = scipy.io.loadmat('original.mat'), numpy.load('ours.npz')
                def matrix(k):
                    if k in ours: return sp.csc_matrix(ours[k])
                    return sp.csc_matrix((ours[k + '.data'], ours[k + '.indices'], ours[k + '.indptr']), ours[k + '.shape'])
                print(sum((matrix(k) != sp.csc_matrix(theirs[k])).nnz for k in 'ABCE' if k in theirs))
                """);
        assertEquals("0", differences.strip());
    }
}
