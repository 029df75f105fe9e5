package dev.romstack.formats.internal;

import static dev.romstack.formats.internal.Fixtures.assertDense;
import static dev.romstack.formats.internal.Fixtures.assertRefused;
import static dev.romstack.formats.internal.Fixtures.assertSparse;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.romstack.api.InputException;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.StoredArray;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrices;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Octave saves one workspace with each option of {@code save}. A file is named after its options. */
class OctaveFilesTest {
    private static final double[][] M = {{1.5, -2, 0}, {0, 0.25, 8}};
    private static final String SCRIPT = """
            v.M = [1.5 -2 0; 0 0.25 8]; v.S = sparse([0 7.5 0; -1 0 0]);
            for o = {'-v4', '-v4 -zip', '-v6 -zip'}
              w = strsplit(o{1}); save(w{:}, ['o' w{:} '.mat'], '-struct', 'v');
            end
            M = v.M;
            for o = {'-ascii', '-ascii -double', '-ascii -double -tabs', '-ascii -zip'}
              w = strsplit(o{1}); save(w{:}, ['o' w{:} '.txt'], 'M');
            end
            save('-ascii', 'ascii.mat', 'M');
            v.x = 3; v.eye = 2 * eye(2, 3); v.range = 0:0.1:0.3; v.falling = 3:-2:0; v.flags = [true false];
            v.bytes = int8([1 -2; 3 4]); v.word = uint16(60000); v.single = single([0.5 2]); v.empty = zeros(0, 3);
            v.L = sparse([true false]); v.zeros = sparse(2, 2); v.cube = reshape(1:12, 2, 3, 2);
            v.counts = reshape(-4500:4499, 3, []) + zeros(3, 1); v.Z = [1i 2]; v.ZS = sparse(v.Z);
            v.text = "a\\n# name: M\\n# type: scalar\\n1\\n"; v.lines = ['abc'; 'def'];
            v.cell = {1, {'a', struct('M', 1)}}; v.array = struct('M', {1, 2});
            v.sys.A = M; v.sys.c = {2}; v.sys.inner.S = v.S; v.zz = 9;
            v.rows = eye(3)([2 3 1], :); v.columns = eye(3)(:, [2 3 1]);
            for o = {'-v6', '-v7', '-v7 -zip', '-hdf5', '-float-hdf5'}
              w = strsplit(o{1}); save(w{:}, ['o' w{:} '.mat'], '-struct', 'v');
            end
            x = 1; v.handle = @(t) t + x; v.sine = @sin; [~, ~, v.P] = lu([1 2; 3 4]); v.found = find([1 0 1]);
            for o = {'-text', '-zip', '-binary', '-float-binary', '-binary -zip', '-float-binary -zip'}
              w = strsplit(o{1}); save(w{:}, ['o' w{:} '.mat'], '-struct', 'v');
            end
            """;

    @TempDir
    static Path folder;

    @BeforeEach
    void save() {
        if (!Files.exists(folder.resolve("ascii.mat"))) {
            Tools.octave(folder, SCRIPT);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-text",
                "-zip",
                "-binary",
                "-float-binary",
                "-binary-zip",
                "-float-binary-zip",
                "-hdf5",
                "-float-hdf5",
                "-v6",
                "-v7",
                "-v7-zip"
            })
    void aWorkspaceOpensUnderAnyName(String options) throws IOException {
        for (String extension : List.of(".txt", ".h5", "")) {
            Path renamed = Files.copy(saved(options), folder.resolve("copy" + options + extension));
            assertDense(M, Fixtures.read(renamed, "M"));
        }
        try (Dataset file = Fixtures.open(saved(options))) {
            assertDense(M, file.matrix("M"));
            assertDense(M, file.matrix("sys.A"));
            assertSparse(new double[][] {{0, 7.5, 0}, {-1, 0, 0}}, file.matrix("sys.inner.S"));
            assertSparse(new double[][] {{1, 0}}, file.matrix("L"));
            assertSparse(new double[2][2], file.matrix("zeros"));
            assertArrayEquals(new double[][] {{2, 0, 0}, {0, 2, 0}}, Matrices.getArray(file.matrix("eye")));
            assertArrayEquals(new double[] {0, 0.1, 0.2, 0.3}, Matrices.getArray(file.matrix("range"))[0], 1e-16);
            assertArrayEquals(new double[][] {{0, 1, 0}, {0, 0, 1}, {1, 0, 0}}, Matrices.getArray(file.matrix("rows")));
            assertArrayEquals(
                    new double[][] {{0, 0, 1}, {1, 0, 0}, {0, 1, 0}}, Matrices.getArray(file.matrix("columns")));
            assertDense(new double[][] {{3, 1}}, file.matrix("falling"));
            assertDense(new double[][] {{1, 0}}, file.matrix("flags"));
            assertDense(new double[][] {{1, -2}, {3, 4}}, file.matrix("bytes"));
            assertDense(new double[][] {{60_000}}, file.matrix("word"));
            assertDense(new double[][] {{0.5, 2}}, file.matrix("single"));
            assertDense(new double[][] {{9}}, file.matrix("zz"));
            assertEquals(List.of(0, 3), file.array("empty", fraction -> {}).shape());
            assertSlices(file.array("cube", fraction -> {}), 6, 2, 1);
            assertSlices(file.array("counts", fraction -> {}), 3, 3000, -4500);
            assertRefused(() -> file.matrix("Z"), "complex");
            assertRefused(() -> file.matrix("ZS"), "complex");
            assertRefused(() -> file.matrix("text"), "it is text");
            assertRefused(() -> file.matrix("cell"), "not a matrix");
        }
    }

    @Test
    void version4Opens() throws IOException {
        assertDense(M, Fixtures.read(saved("-v4"), "M"));
        assertSparse(new double[][] {{0, 7.5, 0}, {-1, 0, 0}}, Fixtures.read(saved("-v4"), "S"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-ascii", "-ascii-double", "-ascii-double-tabs", "-ascii-zip"})
    void plainNumbersAreATable(String options) throws IOException {
        assertDense(M, Fixtures.read(folder.resolve("o" + options + ".txt"), "table"));
    }

    @Test
    void plainNumbersUnderTheNameOfAMatFileAreExplained() {
        assertRefused(() -> Fixtures.open(folder.resolve("ascii.mat")), "save -ascii", ".txt");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-v4-zip", "-v6-zip"})
    void theCommandInTheMessageConvertsAZippedMatFile(String options) throws IOException {
        Path own = Files.createDirectory(folder.resolve("convert" + options));
        Path file = Files.copy(saved(options), own.resolve("l'été 1.mat.gz"));
        String message =
                assertThrows(InputException.class, () -> Fixtures.open(file)).getMessage();

        Tools.octave(own, message.substring(message.indexOf("s = load")));

        assertDense(M, Fixtures.read(own.resolve("converted.mat"), "M"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-text", "-binary"})
    void anObjectIsPassedAndExplained(String option) throws IOException {
        Path own = Files.createDirectories(folder.resolve(option).resolve("@plant"))
                .resolve("plant.m");
        Files.writeString(own, "function p = plant()\n  p = class(struct('x', 1), 'plant');\nend\n");
        Tools.octave(folder.resolve(option), "sys = plant(); y = 2; save " + option + " o.mat sys y");

        try (Dataset file = Fixtures.open(folder.resolve(option).resolve("o.mat"))) {
            assertEquals(List.of("sys", "y"), file.names());
            assertRefused(() -> file.matrix("sys"), "Octave object", "dssdata(sys)");
        }
    }

    @Test
    void textSurvivesAWindowsEditorButNotALostRow() throws IOException {
        String text = Files.readString(saved("-text"));
        Path file = folder.resolve("edited.txt");

        assertDense(M, Fixtures.read(Files.writeString(file, "\uFEFF" + text.replace("\n", "\r\n")), "sys.A"));
        Files.writeString(file, text.replace(" 0 0.25 8\n", ""));
        assertRefused(() -> Fixtures.read(file, "M"), "variable M", "6 numbers, but 3 follow");
        Files.writeString(file, text.replace(" 0 0.25 8\n", " 0 0,25 8\n"));
        int line = text.lines().toList().indexOf(" 0 0.25 8") + 1;
        assertRefused(() -> Fixtures.read(file, "M"), "line " + line, "comma");
    }

    private static Path saved(String options) {
        return folder.resolve("o" + options + ".mat");
    }

    /** The entries count up from the first, in Octave's order. */
    private static void assertSlices(StoredArray array, int length, int count, int first) {
        DenseMatrix block = new DenseMatrix(length, count - 1);
        try (var reader = array.slices(StoredArray.Axis.LAST, fraction -> {}).open(1)) {
            reader.read(block);
        }
        assertArrayEquals(
                IntStream.range(first + length, first + length * count)
                        .asDoubleStream()
                        .toArray(),
                block.getData());
    }
}
