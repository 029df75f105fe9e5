package dev.romstack.responsefiles.internal;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.ImpulseResponses;
import dev.romstack.api.ImpulseResponses.Measured;
import dev.romstack.api.ImpulseResponses.Recorded;
import dev.romstack.api.InputException;
import dev.romstack.api.SnapshotSource;
import dev.romstack.testkit.TestContext;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Reads what {@code responses.py} writes. Counting from 1, state i has the mass 2^(i-1) and decays as exp(-i t), with
 * B_ij = i + 10 j and C_ki = i k².
 */
class ArrayFilesTest {
    private static final double STEP = 0.25;

    @TempDir
    static Path folder;

    private final TestContext context = ResponseContractTest.withFormats();

    @BeforeAll
    static void runScipy() throws IOException {
        try (InputStream source = Objects.requireNonNull(ArrayFilesTest.class.getResourceAsStream("/responses.py"))) {
            Tools.python(folder, "numpy, scipy, h5py", new String(source.readAllBytes(), StandardCharsets.UTF_8));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"h.npz", "fortran.npz", "flat.npz", "h.mat", "h.h5"})
    void aResponseOfSeveralChannelsMatchesTheClosedForm(String file) {
        Measured response = (Measured) open(file, Optional.of(2));

        assertResponse(response, 3, 2);
        assertArrayEquals(new double[] {1, 2, 3, 4, 5, 6}, new DenseMatrix(response.feedthrough()).getData());
    }

    @ParameterizedTest
    @ValueSource(strings = {"siso.npz", "siso.mat"})
    void aVectorIsOneChannel(String file) {
        assertResponse((Measured) open(file), 1, 1);
    }

    @ParameterizedTest
    @CsvSource({"bode.npz, variable w", "frf.npz, variable freq_hz"})
    void aFrequencyResponseIsRefused(String file, String variable) {
        assertFails(InputException.class, () -> open(file), variable, "over frequency");
    }

    @Test
    void readsWhatOctaveSaves() {
        Tools.octave(folder, """
                i = (1:4)'; t = (0:5)' / 4; y = zeros(6, 3, 2);
                for j = 1:2, y(:, :, j) = exp(-t * i') * ((i + 10 * j) ./ 2 .^ (i - 1) .* i * (1:3) .^ 2); end
                save -v7 octave.mat t y
                """);

        assertResponse((Measured) open("octave.mat"), 3, 2);
    }

    private void assertResponse(Measured response, int outputs, int inputs) {
        assertEquals(List.of(outputs, inputs), List.of(response.outputs(), response.inputs()));
        assertArrayEquals(grid(6), response.times());
        for (int sample = 0; sample < 6; sample++) {
            for (int channel = 0; channel < outputs * inputs; channel++) {
                int k = channel % outputs + 1;
                int j = channel / outputs + 1;
                double expected = 0;
                for (int i = 1; i <= 4; i++) {
                    expected += i * k * k * decay(i, sample) * (i + 10 * j);
                }
                assertEquals(expected, response.values().get(channel, sample), 1e-13 * expected);
            }
        }
        assertEquals(List.of(), context.warnings());
    }

    @ParameterizedTest
    @ValueSource(strings = {"runs.npz", "runs.mat", "runs.h5", "runs"})
    void recordedRunsMatchTheClosedForm(String file) {
        Recorded runs = (Recorded) open(file);

        assertEquals(List.of(4, 2, 3), List.of(runs.order(), runs.inputs(), runs.outputs()));
        IntStream.rangeClosed(1, 2).forEach(j -> assertRun(runs.primal().get(j - 1), 6, i -> i + 10 * j));
        IntStream.rangeClosed(1, 3).forEach(k -> assertRun(runs.adjoint().get(k - 1), 7, i -> i * k * k));
        Matrix mass = runs.mass().orElseThrow();
        assertArrayEquals(
                new double[] {1, 0, 0, 0, 0, 2, 0, 0, 0, 0, 4, 0, 0, 0, 0, 8}, new DenseMatrix(mass).getData());
        DenseMatrix block = new DenseMatrix(4, 2, new double[] {1, 1, 1, 1, 1, 2, 3, 4}, false);
        assertArrayEquals(
                new double[] {-1, -4, -12, -32, -1, -8, -36, -128},
                runs.operator().orElseThrow().apply(block).getData());
        assertEquals(4, runs.feedthrough().get(0, 1));
        assertEquals(List.of(), context.warnings());
    }

    private static void assertRun(SnapshotSource run, int count, IntToDoubleFunction load) {
        assertArrayEquals(grid(count), run.times().orElseThrow());
        for (int first : new int[] {0, 2}) {
            DenseMatrix block = new DenseMatrix(4, run.count() - first);
            try (SnapshotSource.Reader reader = run.open(first)) {
                reader.read(block);
            }
            double[] expected = IntStream.range(4 * first, 4 * count)
                    .mapToDouble(at -> load.applyAsDouble(at % 4 + 1) * decay(at % 4 + 1, at / 4))
                    .toArray();
            assertArrayEquals(expected, block.getData(), 1e-13);
        }
    }

    @Test
    void matricesAreOptional() {
        Recorded runs = (Recorded) open("bare.npz");

        assertTrue(runs.mass().isEmpty() && runs.operator().isEmpty());
        assertEquals(0, runs.feedthrough().get(0, 0));
        assertContains(runs.adjoint().get(0).place(2), "bare.npz, variable adjoint, column 3 (t = 0.5)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            stiffness | a stiffness matrix needs a minus sign
            stray     | variable m is a single number, so it is not read as M
            """)
    void doubtsAreWarnings(String file, String warning) {
        open(file + ".npz");

        assertContains(context.warnings().toString(), warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            no-adjoint    | the variable adjoint is missing
            no-times      | the variable t is missing
            one-clock     | own times as t_adjoint
            transposed    | primal: it is 6 x 4, but there are 6 times. Transpose it
            transposed-dt | Transpose primal and adjoint
            other-states  | adjoint: it is 3 x 7 x 3, but primal is 4 x 6 x 2
            late          | t: the times start at 0.25
            unsorted      | t_adjoint, entry 3: the time 0.25 follows 0.5
            short         | at least 3 columns
            negative-step | dt: the step must be one positive number
            small-mass    | M: it is 3 x 3
            zero-weight   | weight 2 is 0.0
            two-masses    | E is another name
            nan-operator  | K: entry (2, 2) is NaN
            turned-d      | D: it is 2 x 3
            skipped       | the variable primal_2 is missing
            unequal       | primal_2: it is 4 x 5
            both-forms    | there is primal_1 too
            h-transposed  | h: it is 3 x 6, but there are 6 times. Transpose it
            h-nan         | h, sample 3: the response is NaN
            h-and-y       | both h and y
            h-empty       | h: it is 6 x 0
            """)
    void faultsAreRefusedWithTheirPlace(String file, String message) {
        assertFails(InputException.class, () -> open(file + ".npz"), file + ".npz", message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"h.npz", "runs.npz"})
    void theOptionCannotContradictTheFile(String file) {
        assertFails(InputException.class, () -> open(file, Optional.of(3)), "model.inputs is 3, but the file shows 2");
    }

    /** The response of state i to a load of 1. */
    private static double decay(int i, int sample) {
        return Math.exp(-i * STEP * sample) / (1 << (i - 1));
    }

    private static double[] grid(int count) {
        return IntStream.range(0, count).mapToDouble(k -> k * STEP).toArray();
    }

    private ImpulseResponses open(String file) {
        return open(file, Optional.empty());
    }

    private ImpulseResponses open(String file, Optional<Integer> inputs) {
        return (ImpulseResponses)
                new ResponseFiles().create(new ResponseOptions(folder.resolve(file), inputs, 0), context);
    }
}
