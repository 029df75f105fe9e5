package dev.romstack.snapshotfiles.internal;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.InputException;
import dev.romstack.api.SnapshotSource;
import dev.romstack.api.Spatial;
import dev.romstack.testkit.TestContext;
import dev.romstack.testsupport.Checkout;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads the files that {@code snapshots.py} writes, named as on the command line. */
class SnapshotFilesTest {
    private static final double[] U = {5, 2, 7, 1, 6, 3, 15, 12, 17, 11, 16, 13, 25, 22, 27, 21, 26, 23};

    @TempDir
    static Path folder;

    private final TestContext context = SnapshotContractTest.withFormats();

    @BeforeAll
    static void write() throws IOException {
        try (InputStream script =
                Objects.requireNonNull(SnapshotFilesTest.class.getResourceAsStream("/snapshots.py"))) {
            Tools.python(folder, "numpy, scipy, h5py", new String(script.readAllBytes(), StandardCharsets.UTF_8));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "u.npy",
                "rows.npy --rows",
                "grid.npy",
                "u.csv",
                "timed.csv",
                "capital.csv",
                "seconds.txt",
                "groups.h5 --field Function/even",
                "indexed.csv --field rest",
                "all.npz --mass all.npz --times all.npz",
                "all.mat --mass all.mat:W --times all.mat:when",
                "two.npz --field u",
                "two.npz:u",
                "groups.h5 --field /flow/u --mass groups.h5",
                "groups.h5 --field steps",
                "groups.h5 --field steps/u*",
                "steps --mass steps/volumes.npy --times steps/times.txt",
                "steps/u_*.npy",
                "steps/u_1.npy steps/u_10.npy steps/u_2.npy",
                "runs/*/u.csv --field u"
            })
    void everyLayoutGivesTheSameSnapshots(String arguments) {
        SnapshotSource source = open(arguments);

        assertEquals(List.of(6, 3), List.of(source.order(), source.count()));
        assertArrayEquals(U, read(source, 0));
        assertArrayEquals(Arrays.copyOfRange(U, 12, 18), read(source, 2));
        assertEquals(List.of(), context.warnings());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            u.npy --times samples.npy    | 0 1 4 | 0.5 2 1.5
            u.npy --times ends.csv       | 1 4 6 | 1 3 2
            timed.csv                    | 0 1 4 | 0.5 2 1.5
            u.npy --times timed.csv      | 0 1 4 | 0.5 2 1.5
            one.npy --times interval.npy | 5     | 3
            capital.csv                  | 0 1 4 | 0.5 2 1.5
            seconds.txt                  | 0 1 4 | 0.5 2 1.5
            u.npy --times capital.csv    | 0 1 4 | 0.5 2 1.5
            timed.csv --range 1:         | 1 4   | 1.5 1.5
            timed.csv --range :3.9       | 0 1   | 0.5 0.5
            u.npy --times ends.csv --range 2:6 | 4 6 | 3 2
            groups.h5 --field Function/u --times groups.h5:Function/u | -0.5 0.0625 0.25 | 0.28125 0.375 0.09375
            """)
    void timesGiveIntervalsOrTrapezoids(String arguments, String times, String weights) {
        SnapshotSource source = open(arguments);

        assertArrayEquals(numbers(times), source.times().orElseThrow());
        assertArrayEquals(numbers(weights), source.weights().orElseThrow());
    }

    @Test
    void aSingleSampleCountsOne() {
        assertEquals(Optional.empty(), open("one.npy --times instant.npy").weights());
    }

    @ParameterizedTest
    @ValueSource(strings = {"mass.mtx", "mass.npz", "mass.npy", "mass.csv", "all.mat:W", "groups.h5", "rounded.npy"})
    void readsAMassMatrixInAnyFormat(String file) {
        double[][] mass = Matrices.getArray(open("u.npy --mass " + file).mass().orElseThrow());

        for (int i = 0; i < 6; i++) {
            for (int j = 0; j < 6; j++) {
                assertEquals(i == j ? 4 : Math.abs(i - j) == 1 ? 2 : 0, mass[i][j], 1e-8);
                assertEquals(mass[j][i], mass[i][j]);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            u.npy --mass steps/volumes.npy | 1 2 3 4 5 6
            grid.npy --mass areas.npy      | 1 2 3 4 5 6
            grid.npy --mass three.npy      | 1 2 3 1 2 3
            grid.npy --mass pair.npy       | 1 1 1 2 2 2
            grid.mat --mass three.npy      | 1 1 2 2 3 3
            """)
    void volumesFollowTheFlattening(String arguments, String diagonal) {
        Matrix mass = open(arguments).mass().orElseThrow();

        assertArrayEquals(
                numbers(diagonal),
                IntStream.range(0, 6).mapToDouble(i -> mass.get(i, i)).toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rows.npy --mass mass.mtx       | mass.mtx       | add --rows (model.rows)
            rows.npy --times ends.csv      | 4 times        | add --rows (model.rows)
            u.npy --rows --mass mass.npy   | 6 x 6          | leave out --rows
            u.npy --mass pair.npy          | 2 cell volumes | 3 components
            u.npy --mass small.npy         | is 4 x 4       | 6 x 6
            u.npy --mass triangle.npy      | not symmetric  | entry (1, 2) is 2.0
            u.npy --mass hollow.npy        | not positive   | entry (3, 3) is 0.0
            u.npy --mass minor.npy         | not positive   | too large
            u.npy --mass indefinite.npy    | not positive   | eigenvalue
            u.npy --mass singular.npy      | not positive   | eigenvalue
            u.npy --mass negative.npy      | volume 2       | not positive definite
            u.npy --times interval.npy     | 2 times        | 3 sample times, or 4 ends
            u.npy --times repeated.npy     | time 3         | must increase
            u.npy --times u.npy            | 6 x 3          | one row or column
            two.npz                        | --field        | u (6 x 3), v (6 x 3)
            two.npz --field w              | no variable w  | u, v
            complex.npz                    | variable u     | complex
            empty.npy                      | empty.npy      | is empty
            indexed.csv                    | counts the rows | --field rest
            bode.csv                       | over frequency | Frequency (Hz)
            u.npy --range 0:1              | has no times   | --times FILE
            timed.csv --range 2:3          | no time in the range 2:3 | from 0 to 4
            uneven                         | u2.npy         | has 5 values
            mixed                          | several series | p*.npy, u*.npy
            steps/v_*.npy                  | v_*.npy        | no snapshot file matches
            """)
    void badInputIsNamed(String arguments, String first, String second) {
        assertFails(InputException.class, () -> open(arguments), first, second);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            all.npz    | --mass all.npz:M
            steps      | not times.txt, volumes.npy
            both.csv   | since the column time holds the times
            heat.csv   | the column T is read as data
            groups.h5 --field Function/u | --times groups.h5:Function/u
            rising.csv | increases like a time
            runs/*/u.csv | the column x is read as data
            """)
    void whatMayNotBeMeantIsWarnedOf(String arguments, String warning) {
        open(arguments);

        assertContains(String.join("\n", context.warnings()), warning);
    }

    @Test
    void snapshotsAreNamedByTheirPlace() {
        assertContains(open("rows.npy --rows").place(1), "rows.npy, row 2");
        assertContains(open("steps").place(2), "u_10.npy");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "u2.npy u10.npy u011.npy",
                "0 5e-05 0.5 0.75 1 1.25 10",
                "step-1.h5 step-2.h5 step-10.h5",
                "t_-2 t_-0.5 t_0 t_1",
                "t-2.csv t-0.5.csv t0.csv t1.csv",
                "v1.2.9 v1.2.10 v1.10.1",
                "u/0 u/0_050000000000000003 u/0_10000000000000001 u/0_25 u/1 u/1_5 u/10",
                "u/-1_5 u/-1 u/-0_25 u/0 u/1e-05 u/2_5e-05 u/0_0001 u/1e+20",
                "u/0_125 u/0_25 u/0_5",
                "u1_0_05.npy u1_0_1.npy u1_0_15.npy u1_1.npy",
                "step_0_5 step_0_10 step_0_15 step_1_5",
                "0_1 0_2 0_10 1_1",
                "u_1 u_2 u_10"
            })
    void namesSortByTheirNumbers(String sorted) {
        List<String> names = List.of(sorted.split(" ", -1));

        assertEquals(names, StepNames.sorted(names.stream().sorted().toList(), context));
        assertEquals(List.of(), context.warnings());
    }

    @Test
    void underscoresThatMayBeEitherAreWarnedOf() {
        assertEquals(List.of("step_0_5", "step_0_25"), StepNames.sorted(List.of("step_0_25", "step_0_5"), context));
        assertContains(context.warnings().get(0), "step_0_5 is read before step_0_25");
    }

    @Test
    void aRangeTakesTheTimesOfNamesDespiteRounding() {
        SnapshotSource source = open("groups.h5 --field Function/even --range 0.1:0.15");

        assertArrayEquals(new double[] {0.1, 0.15}, source.times().orElseThrow(), 1e-16);
        assertArrayEquals(Arrays.copyOfRange(U, 6, 18), read(source, 0));
        assertEquals(Optional.empty(), source.weights());
    }

    @Test
    void anOpenFoamCaseTakesOtherTimesAndKeepsItsMesh() {
        Path cavity = Checkout.sharedData("openfoam-cavity");
        SnapshotSource source = (SnapshotSource) new SnapshotFiles()
                .create(
                        new SnapshotOptions(
                                List.of(cavity),
                                Optional.empty(),
                                Optional.of(folder.resolve("steps/volumes.npy")),
                                Optional.of("U"),
                                false,
                                Optional.empty()),
                        context);

        assertArrayEquals(new double[] {2, 3, 4, 5, 6}, source.times().orElseThrow());
        assertTrue(source.mass().isPresent());
        assertTrue(source.as(Spatial.class).isPresent());
    }

    private SnapshotSource open(String arguments) {
        return open(folder, arguments, context);
    }

    static SnapshotSource open(Path folder, String arguments, TestContext context) {
        List<String> words = List.of(arguments.split(" ", -1));
        SnapshotOptions options = new SnapshotOptions(
                words.stream()
                        .takeWhile(word -> !word.startsWith("--"))
                        .map(folder::resolve)
                        .toList(),
                after("--mass", words).map(folder::resolve),
                after("--times", words).map(folder::resolve),
                after("--field", words),
                words.contains("--rows"),
                after("--range", words));
        return (SnapshotSource) new SnapshotFiles().create(options, context);
    }

    private static Optional<String> after(String option, List<String> words) {
        return words.stream().dropWhile(word -> !word.equals(option)).skip(1).findFirst();
    }

    static double[] read(SnapshotSource source, int first) {
        DenseMatrix block = new DenseMatrix(source.order(), source.count() - first);
        try (SnapshotSource.Reader reader = source.open(first)) {
            reader.read(block);
        }
        return block.getData();
    }

    private static double[] numbers(String text) {
        return Stream.of(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    }
}
