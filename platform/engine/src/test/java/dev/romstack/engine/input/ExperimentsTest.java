package dev.romstack.engine.input;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.Experiment;
import dev.romstack.api.InputException;
import dev.romstack.api.InputSource;
import dev.romstack.api.LinearSystem;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExperimentsTest {
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0,0.5\n2,1.5\n",
                "t,u\r\n0,0.5\r\n2,1.5",
                "\uFEFFShaker run 7\n\nTime [s];Force [N]\n0;0,5\n2;1,5\n;\n",
                "# comment\n  0.0D+00   5.0D-01\n  2.0D+00   1.5D+00\n",
                "\"t\"\t\"u\"\n\"0\"\t\"0.5\"\n\"2\"\t\"1.5\"\n",
                "u,time\n0.5,0\n1.5,2\n",
                "T,u\n0,0.5\n2,1.5\n",
                "u,T\n0.5,0\n1.5,2\n",
                "u,Time [s]\n0.5,0\n1.5,2\n",
                "T,t\n0.5,0\n1.5,2\n",
                ",t,u\n0,0,0.5\n1,2,1.5\n"
            })
    void tablesAsPeopleSaveThemAreInterpolated(String text) throws IOException {
        Files.writeString(folder.resolve("u.csv"), text);
        Files.writeString(folder.resolve("wide"), text.replace("\uFEFF", ""), StandardCharsets.UTF_16);

        Experiment experiment = experiment(2, Optional.empty(), "u.csv", "wide");

        assertArrayEquals(new double[] {0, 1, 2}, experiment.times());
        assertArrayEquals(new double[] {0.75, 0.75}, at(experiment, 0.5, 2));
        assertEquals(List.of(), warnings);
    }

    @Test
    void aRepeatedTimeIsAJumpAndTheEndsAreHeld() throws IOException {
        Files.writeString(folder.resolve("u.csv"), "0,0,1\n1,0,2\n1,5,2\n2,5,4\n");

        Experiment experiment = experiment(3, Optional.of(4.0), "t", "u.csv");

        assertEquals(1, experiment.input().nextBreak(0));
        assertEquals(0, at(experiment, Math.nextDown(1.0), 3)[1]);
        assertArrayEquals(new double[] {1, 5, 2}, at(experiment, 1, 3));
        assertArrayEquals(new double[] {3, 5, 4}, at(experiment, 3, 3));
        assertContains(warnings.get(0), "covers t = 0.0 to 2.0", "held");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,1/1,oops/2,3    | line 2 | 'oops'
            0,1/2,1/1,1       | line 3 | Times must increase
            0,1/1,2,3         | line 2 | 3 cells
            0,1/1,NaN         | line 2 | not a finite number
            t,u/NaN,1/1,2     | line 2 | not a finite number
            0 1,250/1 2,500   | line 1 | thousands separator
            t,u/n.a,1/1,2     | line 2 | lacks its first number
            t,u/,1/1,2        | line 2 | lacks its first number
            only/words        | u.csv  | no row
            """)
    void aFaultyTableIsReportedWithItsLine(String rows, String place, String cause) throws IOException {
        Files.writeString(folder.resolve("u.csv"), rows.replace('/', '\n'));

        assertFails(InputException.class, () -> experiment(1, Optional.empty(), "u.csv"), place, cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            5/7/6                  | 1
            u/5/7/6                | 1
            k,u/0,5/1,7/2,6        | 1
            ,u/0,5/1,7/2,6         | 1
            1,5/0,7/1,6            | 2
            ramp,u/0,5/1,7/2,6     | 2
            T,u/300,5/310,7/305,6  | 2
            """)
    void aDiscreteModelTakesOneRowPerSample(String rows, int inputs) throws IOException {
        Experiment experiment = Experiments.atInputSamples(discrete(inputs, rows), 0.3);

        assertArrayEquals(new double[] {0, 0.3, 0.6}, experiment.times());
        assertEquals(5, at(experiment, 0.2, inputs)[inputs - 1]);
        assertEquals(7, at(experiment, 0.3, inputs)[inputs - 1]);
        assertEquals(6, at(experiment, 0.6, inputs)[inputs - 1]);
        assertEquals(List.of(), warnings);
    }

    @Test
    void columnsThatMayBeTimesOrSamplesAreNamed() throws IOException {
        assertFails(InputException.class, () -> discrete(2, "0,5/0.3,7/0.6,6"), "column 1 increases", "Name the");

        discrete(1, "0,5/1,7/2,6");

        assertContains(warnings.get(0), "read as the time", "may number the samples");
    }

    @Test
    void aContinuousModelNeedsTimes() throws IOException {
        Files.writeString(folder.resolve("u.csv"), "5\n7\n6\n");

        assertFails(InputException.class, () -> experiment(1, Optional.empty(), "u.csv"), "no times", "discrete");
    }

    @Test
    void aTableMayBeGzippedAndNamedAsOnWindows() throws IOException {
        Path file = Files.createDirectory(folder.resolve("in")).resolve("u.csv.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write("0,1\n2,3\n".getBytes(StandardCharsets.UTF_8));
        }

        assertArrayEquals(new double[] {2}, at(experiment(1, Optional.empty(), "in\\u.csv.gz"), 1, 1));
    }

    @Test
    void aMissingTableIsNotTakenForAFormula() {
        assertFails(
                InputException.class, () -> experiment(1, Optional.empty(), "force.csv"), "force.csv", "no such file");
    }

    @Test
    void channelsMustMatchTheModel() {
        assertFails(InputException.class, () -> experiment(3, Optional.empty(), "t"), "3 inputs", "1 is given");
    }

    @Test
    void anInputThatIsNotFiniteIsNamedWithItsTime() {
        Experiment experiment = experiment(1, Optional.empty(), "sqrt(1 - t)");

        assertFails(InputException.class, () -> at(experiment, 2, 1), "sqrt(1 - t)", "NaN", "t = 2");
    }

    private Experiment experiment(int inputs, Optional<Double> end, String... sources) {
        return Experiments.of(
                LinearSystem.of(new DenseMatrix(1, 1), new DenseMatrix(1, inputs), new DenseMatrix(1, 1)),
                Stream.of(sources).map(text -> new InputSource(text, folder)).toList(),
                end,
                3,
                warnings::add);
    }

    private Experiment discrete(int inputs, String rows) throws IOException {
        Files.writeString(folder.resolve("u.csv"), rows.replace('/', '\n'));
        return Experiments.of(
                LinearSystem.of(new DenseMatrix(1, 1), new DenseMatrix(1, inputs), new DenseMatrix(1, 1))
                        .withSampleTime(0.3),
                List.of(new InputSource("u.csv", folder)),
                Optional.empty(),
                1001,
                warnings::add);
    }

    private static double[] at(Experiment experiment, double t, int channels) {
        double[] u = new double[channels];
        experiment.input().evaluate(t, u);
        return u;
    }
}
