package dev.romstack.formats.internal;

import static dev.romstack.formats.internal.Fixtures.assertDense;
import static dev.romstack.formats.internal.Fixtures.assertRefused;
import static dev.romstack.formats.internal.Fixtures.assertSparse;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.io.Dataset;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables, a slash stands for a line break. */
class MatrixMarketFormatTest {
    private static final String GENERAL = "%%MatrixMarket matrix coordinate real general\n";

    @TempDir
    Path folder;

    private Matrix read(String text) throws IOException {
        Files.writeString(folder.resolve("A.mtx"), text);
        return Fixtures.read(folder, "A");
    }

    private Matrix read(String variant, String body) throws IOException {
        return read("%%MatrixMarket matrix " + variant + "\n" + body.replace('/', '\n'));
    }

    @Test
    void readsWhatSciPyWrites() throws IOException {
        try (Dataset dataset = Fixtures.open("scipy-mtx")) {
            assertEquals(List.of("M", "S"), dataset.names());
            assertDense(Fixtures.M, dataset.matrix("M"));
            assertSparse(Fixtures.S, dataset.matrix("S"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    coordinate real general        | 2 2 3/1 2 1.5/2 1 4/1 2 .25/            | 0 | 1.75 | 4 | 0
                    coordinate double general      | 2 2 2/1 1 1.0D+01/2 2 -2.5d-1           | 10 | 0 | 0 | -0.25
                    coordinate real general        | 2 2 2/1 1 0.5-100/2 2 +3.               | 5e-101 | 0 | 0 | 3
                    coordinate real general        | 2 2 2/1 1 NaN/2 2 -inf/                 | NaN | 0 | 0 | -Infinity
                    coordinate integer symmetric   | 2 2 2/1 1 3/2 1 -4/                     | 3 | -4 | -4 | 0
                    coordinate real symmetric      | 2 2 1/1 2 5/                            | 0 | 5 | 5 | 0
                    coordinate real hermitian      | 2 2 1/2 1 5/                            | 0 | 5 | 5 | 0
                    coordinate real skew-symmetric | 2 2 1/2 1 5/                            | 0 | -5 | 5 | 0
                    coordinate pattern symmetric   | 2 2 2/2 1/2 2/                          | 0 | 1 | 1 | 1
                    COORDINATE  Real General       | % note//  2 2 1 /% note/ 1 1 7 % note// | 7 | 0 | 0 | 0
                    coordinate real general note   | 2 2 0                                   | 0 | 0 | 0 | 0
                    array real general             | 2 2/1/2/3/4/                            | 1 | 3 | 2 | 4
                    array integer symmetric        | 2 2/1/2/3/                              | 1 | 2 | 2 | 3
                    array real skew-symmetric      | 2 2/6/                                  | 0 | -6 | 6 | 0
                    """)
    void readsEveryRealVariant(String variant, String body, double a, double b, double c, double d) throws IOException {
        assertArrayEquals(new double[][] {{a, b}, {c, d}}, Matrices.getArray(read(variant, body)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    coordinate real general        | 2 2 1/1 1 1,5/                 | line 3: '1,5' has a comma
                    coordinate real general        | 2 2 1/1 1 1.5f/                | line 3: '1.5f' is not a number
                    coordinate real general        | 2 2 1/1;1;1.5/                 | line 3: '1;1;1.5' is no valid row
                    coordinate real general        | 2 2 2/1 1 1/                   | after 1 of the 2 entries
                    coordinate real general        | 2 2 1/1 1 1/2 2 2/             | line 4: there are more entries
                    coordinate real general        | 2 2 1/0 1 1/                   | counts from 1
                    coordinate real general        | 2 2 1/1 3 1/                   | line 3: column 3 lies outside 1 to 2
                    coordinate real general        | 2 2 1/1 1 1 0/                 | line 3: '0' is one word too many
                    coordinate real general        | 2 2 1/1 1                      | truncated
                    coordinate real general        | 2 2 1/1 1 1.5e-                | truncated
                    coordinate real general        | 2 2/1 1 1/                     | rows, columns and entries
                    coordinate real general        | % note                         | truncated
                    coordinate real general        | 9 9 999999999/1 1 1/           | far more than the file can hold
                    coordinate real general        | 9999999999 9 1/1 1 1/          | limit is 100000000
                    coordinate real general        | 99999999 99999999 1/1 1 1/     | needs about
                    coordinate real symmetric      | 2 2 2/2 1 1/1 2 1/             | line 4: there are entries on both sides
                    coordinate real symmetric      | 2 3 0/                         | not square
                    coordinate real skew-symmetric | 2 2 1/1 1 1/                   | on the diagonal
                    coordinate complex general     | 1 1 1/1 1 1 0/                 | complex
                    coordinate real upper          | 1 1 0/                         | 'upper'
                    coordinate real                | 1 1 0/                         | no Matrix Market banner
                    array pattern general          | 1 1/                           | needs values
                    array real general             | 40000 40000/1/                 | far more than the file can hold
                    array real general             | 2 2/1 2/3 4/                   | each line holds one value
                    array real general             | 3 1/1.25e+01/-2.50e-03/3.75    | seems truncated
                    """)
    void refusesWithPlaceAndCause(String variant, String body, String expected) {
        assertRefused(() -> read(variant, body), "A.mtx", expected);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, false", "UTF-32LE, true", "windows-1252, false"})
    void readsTextAsEditorsSaveIt(String encoding, boolean mark) throws IOException {
        String text = (mark ? "\uFEFF" : "") + (GENERAL + "% caf\u00e9\n1 2 1\n1\t2\t-3\n").replace("\n", "\r\n");
        Files.writeString(folder.resolve("A.MTX"), text, Charset.forName(encoding));
        assertSparse(new double[][] {{0, -3}}, Fixtures.read(folder, "A"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void countsLinesWithAnyLineBreak(String lineBreak) {
        assertRefused(() -> read((GENERAL + "\n1 1 1\n% note\n1 1 x\n").replace("\n", lineBreak)), "line 5:");
    }

    @Test
    void refusesEndlessFiller() throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("A.mtx.gz")))) {
            out.write((GENERAL + "%".repeat(17 << 20)).getBytes(StandardCharsets.US_ASCII));
        }
        assertRefused(() -> Fixtures.read(folder, "A"), "A.mtx.gz", "limit of 16 MiB");
    }

    @Test
    void readsOneFileUnlessItIsPartOfAModel() throws IOException {
        Path file = Files.copy(Fixtures.path("scipy-mtx/M.mtx"), folder.resolve("A.mtx"));
        Fixtures.assertDense(Fixtures.M, Fixtures.read(file, "A"));

        Files.copy(file, folder.resolve("B.mtx"));
        Files.copy(file, folder.resolve("C.mtx"));
        assertRefused(() -> Fixtures.open(file), "Name the folder", "instead: " + folder);
    }

    @Test
    void refusesWhatIsUnclearInTheFolder() throws IOException {
        assertRefused(() -> read(""), "A.mtx", "empty");
        Files.createFile(folder.resolve("A.mtx.gz"));
        Files.createFile(folder.resolve("E.mtx.txt"));
        Files.createFile(folder.resolve("._B.mtx"));
        try (Dataset dataset = Fixtures.open(folder)) {
            assertEquals(Set.of("A", "E"), Set.copyOf(dataset.names()));
            assertRefused(() -> dataset.matrix("A"), "both A.mtx and A.mtx.gz");
            assertRefused(() -> dataset.matrix("E"), "E.mtx.txt is not read");
        }
    }
}
