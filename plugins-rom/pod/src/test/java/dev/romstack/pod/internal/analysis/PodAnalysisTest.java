package dev.romstack.pod.internal.analysis;

import static dev.romstack.testsupport.Messages.assertContains;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.Analysis.Result;
import dev.romstack.api.Checkpoint;
import dev.romstack.api.InputException;
import dev.romstack.api.Plugin;
import dev.romstack.api.SnapshotSource;
import dev.romstack.api.Spatial;
import dev.romstack.api.io.Attachment;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Variable;
import dev.romstack.api.report.Chart;
import dev.romstack.api.report.Picture;
import dev.romstack.api.report.Report.Status;
import dev.romstack.formats.internal.NpzFormat;
import dev.romstack.linalg.Dense;
import dev.romstack.testkit.PluginContract;
import dev.romstack.testkit.TestContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PodAnalysisTest extends PluginContract<PodOptions> {
    private static final Waves ALL = new Waves(0, Waves.COUNT);

    @TempDir
    Path folder;

    private final TestContext context = new TestContext(new NpzFormat());
    private Optional<Path> saved = Optional.empty();
    private int files;

    private final Checkpoint checkpoint = new Checkpoint() {
        @Override
        public Optional<Dataset> load() {
            return saved.map(context::open);
        }

        @Override
        public void save(List<Variable> state) {
            saved = Optional.of(write(state));
        }
    };

    @Override
    protected Plugin<PodOptions> plugin() {
        return new PodAnalysis();
    }

    @Test
    void aRangeOfTimesTakesTheSnapshotsInIt() {
        double[] times = ALL.times().orElseThrow();

        Result ranged = run(ALL, "order", 3, "time_range", times[10] + ":" + times[39]);

        assertEquals(30L, ranged.facts().get("snapshots"));
        assertArrayEquals((double[]) run(new Waves(10, 40), "order", 3).facts().get("singular_values"), (double[])
                ranged.facts().get("singular_values"));
    }

    @ParameterizedTest
    @CsvSource({"incremental, 1", "incremental, 7", "incremental, 1000000", "batch, 64"})
    void findsTheExactModesAndCoefficients(String variant, int block) {
        Result result = run(ALL, "order", 5, "variant", variant, "block_size", block);

        assertExact(result, 5, 1e-7);
        assertEquals(Waves.tail(5), bound(result), 1e-4 * Waves.tail(5));
        assertEquals(Status.PASSED, result.verdict().status());
        assertEquals(List.of(), context.warnings());
        assertEquals(Optional.empty(), saved);
    }

    @Test
    void theDefaultToleranceTakesTheFewestModes() {
        // 2⁻¹³ > 1e-4 > 2⁻¹⁴
        Result result = run(ALL);

        assertEquals(14, result.facts().get("order"));
        assertTrue(bound(result) >= Waves.tail(14) && bound(result) <= 1e-4 * Waves.tail(0));
        List<Chart> charts = result.charts();
        assertEquals(
                List.of("Singular values", "Captured energy", "Temporal coefficients"),
                charts.stream().map(Chart::title).toList());
        assertEquals(75, charts.get(1).series().get(0).y()[0], 1e-5);
        assertArrayEquals(
                ALL.times().orElseThrow(), charts.get(2).series().get(0).x());
    }

    @ParameterizedTest
    @ValueSource(strings = {"incremental", "batch"})
    void savedBasesAreMergedAndExtended(String variant) {
        List<String> parts =
                List.of(basis(new Waves(0, 90), "order", 5), basis(new Waves(90, 200), "order", 5, "variant", "batch"));

        Result result = run(new Waves(200, 300), "order", 5, "extend", parts, "variant", variant);

        assertExact(result, 5, 1e-6);
        assertEquals(300L, result.facts().get("snapshots"));
        assertArrayEquals(ALL.times().orElseThrow(), variable(result, "times").getData());
    }

    @Test
    void anExtendedBasisHasTheMeanOfAllSnapshots() {
        String first = basis(new Waves(0, 130), "tol", 1e-11, "subtract_mean", true);

        Result extended = run(new Waves(130, 300), "order", 5, "subtract_mean", true, "extend", List.of(first));
        Result batch = run(ALL, "order", 5, "subtract_mean", true, "variant", "batch");

        for (String name : List.of("mean", "singular_values", "modes", "coefficients")) {
            assertArrayEquals(
                    variable(batch, name).getData(), variable(extended, name).getData(), 1e-5, name);
        }
    }

    @Test
    void aCoarseBasisCannotBeExtendedToAFineOne() {
        Result result = run(new Waves(150, 300), "tol", 1e-9, "extend", List.of(basis(new Waves(0, 150), "tol", 1e-2)));

        assertEquals(Status.FAILED, result.verdict().status());
        assertContains(result.verdict().findings().get(1).statement(), "exceeds the tolerance", "saved basis");
        double[] found = variable(result, "singular_values").getData();
        double error = IntStream.range(0, found.length)
                .mapToDouble(k -> found[k] - Math.pow(2, -k))
                .reduce(0, Math::hypot);
        assertTrue(error > 1e-9 && error <= bound(result));
    }

    @Test
    void aBasisThatDoesNotFitIsRefused() {
        List<String> plain = List.of(basis(ALL, "coefficients", false));
        SnapshotSource longer = new Waves(0, 9) {
            @Override
            public int order() {
                return 100;
            }

            @Override
            public Optional<Matrix> mass() {
                return Optional.empty();
            }
        };
        SnapshotSource heavier = new Waves(0, 9) {
            @Override
            public Optional<Matrix> mass() {
                return super.mass().map(mass -> Dense.shifted(mass, 1e-10));
            }
        };
        Path foreign = write(List.of(new Variable.OfMatrix("A", Dense.identity(2))));

        assertContains(refusal(longer, "extend", plain), "Cannot extend", plain.get(0), "99 values", "100");
        assertContains(refusal(heavier, "extend", plain), "another mass matrix");
        assertContains(refusal(ALL, "extend", plain, "subtract_mean", true), "no mean subtracted");
        assertContains(refusal(ALL, "extend", plain), "coefficients = false");
        assertContains(refusal(ALL, "extend", List.of(foreign.toString())), "'modes' is missing");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anInterruptedRunResumesToTheSameDigits(boolean mean) {
        Object[] settings = {
            "tol",
            1e-6,
            "subtract_mean",
            mean,
            "block_size",
            7,
            "checkpoint_interval",
            0,
            "extend",
            List.of(basis(new Waves(0, 20), "tol", 1e-6, "subtract_mean", mean))
        };
        Result whole = run(new Waves(20, 300), settings);
        saved = Optional.empty();

        assertThrows(CancellationException.class, () -> run(failingBetween(200, 300), settings));
        Result resumed = run(failingBetween(0, 140), settings);

        for (String name : List.of("singular_values", "modes", "times", "snapshots")) {
            assertArrayEquals(
                    variable(whole, name).getData(), variable(resumed, name).getData(), name);
        }
        assertEquals(bound(whole), bound(resumed));
        assertArrayEquals(
                variable(whole, "coefficients").getData(),
                variable(resumed, "coefficients").getData(),
                1e-13);
    }

    @ParameterizedTest
    @ValueSource(strings = {"incremental", "batch"})
    void notANumberIsLocated(String variant) {
        SnapshotSource source = new Waves(0, 300) {
            @Override
            void alter(int snapshot, DenseMatrix block, int column) {
                block.add(4, column, snapshot == 170 ? Double.NaN : 0);
            }

            @Override
            public String place(int snapshot) {
                return "step_" + snapshot + ".npy";
            }
        };

        assertContains(refusal(source, "variant", variant), "step_170.npy: value 5 is NaN");
    }

    @Test
    void aBatchThatCannotFitIsRefusedWithAnEstimate() {
        SnapshotSource huge = new SnapshotSource() {
            @Override
            public int order() {
                return 1000;
            }

            @Override
            public int count() {
                return 1_000_000_000;
            }

            @Override
            public Reader open(int first) {
                throw new AssertionError("nothing should be read");
            }
        };

        assertContains(refusal(huge, "variant", "batch"), "batch SVD", "GiB", "incremental");
    }

    @Test
    void zeroDataGivesAnEmptyBasisThatCanBeExtended() {
        SnapshotSource rest = new Waves(0, 3) {
            @Override
            void alter(int snapshot, DenseMatrix block, int column) {
                block.zero();
            }
        };
        String empty = basis(rest, "order", 2);

        assertEquals(List.of("All snapshots are zero, so there are no modes."), context.warnings());
        assertEquals(
                1,
                run(new Waves(3, 4), "order", 2, "extend", List.of(empty))
                        .facts()
                        .get("order"));
        assertContains(context.warnings().get(1), "lowered from 2 to 1");
    }

    @Test
    void aMeshGetsTheMeanAndTheModes() {
        class OnMesh extends Waves implements Spatial {
            OnMesh() {
                super(0, 300);
            }

            @Override
            public List<Picture> pictures(List<String> names, DenseMatrix states) {
                return IntStream.range(0, states.numColumns())
                        .mapToObj(j -> new Picture(names.get(j), "", 1, new float[] {(float) states.get(0, j)}))
                        .toList();
            }

            @Override
            public Attachment forParaView(String stem, List<String> names, DenseMatrix states) {
                return new Attachment(stem + "-" + names.get(states.numColumns() - 1), out -> {});
            }
        }
        Result result = run(new OnMesh(), "order", 8, "subtract_mean", true);

        assertEquals(7, result.pictures().size());
        assertEquals("mean", result.pictures().get(0).title());
        assertEquals(
                (float) variable(result, "mean").get(0, 0),
                result.pictures().get(0).values()[0]);
        assertEquals(
                (float) variable(result, "modes").get(0, 5),
                result.pictures().get(6).values()[0]);
        assertEquals("modes-mode_8", result.attachments().get(0).fileName());
    }

    @Test
    void coefficientsCanBeLeftOut() {
        Result result = run(ALL, "coefficients", false);

        assertFalse(
                result.variables().stream().anyMatch(variable -> variable.name().contains("coefficients")));
        assertEquals(2, result.charts().size());
    }

    @Test
    void badOptionsAndCancellationStopIt() {
        assertContains(refusal(ALL, "order", 2, "tol", 0.1), "only one");
        assertContains(refusal(ALL, "tol", 1.0), "between 0 and 1");
        assertContains(refusal(ALL, "block_size", 0), "at least 1");
        context.cancel();
        assertThrows(CancellationException.class, () -> run(ALL));
    }

    private void assertExact(Result result, int order, double accuracy) {
        DenseMatrix modes = variable(result, "modes");
        DenseMatrix coefficients = variable(result, "coefficients");
        assertArrayEquals(
                IntStream.range(0, order).mapToDouble(k -> Math.pow(2, -k)).toArray(),
                (double[]) result.facts().get("singular_values"),
                1e-3 * accuracy);
        for (int k = 0; k < order; k++) {
            double sign = Math.signum(modes.get(0, k));
            for (int i = 0; i < modes.numRows(); i++) {
                assertEquals(Waves.mode(k, i), sign * modes.get(i, k), accuracy);
            }
            for (int j = 0; j < Waves.COUNT; j++) {
                assertEquals(Waves.coefficient(k, j), sign * coefficients.get(k, j), accuracy);
            }
        }
    }

    private static SnapshotSource failingBetween(int first, int end) {
        return new Waves(20, 300) {
            @Override
            void alter(int snapshot, DenseMatrix block, int column) {
                if (snapshot >= first && snapshot < end) {
                    throw new CancellationException();
                }
            }
        };
    }

    private Result run(SnapshotSource source, Object... keysAndValues) {
        Map<String, Object> settings = new HashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            settings.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return new PodAnalysis().analyse(source, options(settings), context, checkpoint);
    }

    private String refusal(SnapshotSource source, Object... keysAndValues) {
        return String.valueOf(assertThrows(InputException.class, () -> run(source, keysAndValues))
                .getMessage());
    }

    private String basis(SnapshotSource source, Object... keysAndValues) {
        return write(run(source, keysAndValues).variables()).toString();
    }

    private static double bound(Result result) {
        return (Double) Objects.requireNonNull(result.facts().get("error_bound"));
    }

    private DenseMatrix variable(Result result, String name) {
        try (Dataset dataset = context.open(write(result.variables()))) {
            return Dense.copyOf(dataset.matrix(name));
        }
    }

    private Path write(List<Variable> variables) {
        Path file = folder.resolve(files++ + ".npz");
        try {
            new NpzFormat().write(variables, file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file;
    }
}
