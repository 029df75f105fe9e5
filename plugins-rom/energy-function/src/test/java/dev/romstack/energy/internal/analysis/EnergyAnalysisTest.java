package dev.romstack.energy.internal.analysis;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.Analysis.Result;
import dev.romstack.api.Checkpoint;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NumericalException;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Variable;
import dev.romstack.api.report.Chart.Series;
import dev.romstack.api.report.Report.Status;
import dev.romstack.energy.internal.function.EnergyFunction;
import dev.romstack.energy.internal.function.EnergyFunction.Kind;
import dev.romstack.energy.internal.function.EnergyFunctions;
import dev.romstack.formats.internal.NpzFormat;
import dev.romstack.formats.internal.TableFormat;
import dev.romstack.testkit.PluginContract;
import dev.romstack.testkit.TestContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnergyAnalysisTest extends PluginContract<EnergyOptions> {
    private static final double ETA = 5.0 / 9;

    /** w₂ to w₆ of {@link #scalar} for that η: the series of the closed form. */
    private static final double[] FUTURE = {9.0 / 5, 2.0 / 5, -13.0 / 60, -16.0 / 135, 119.0 / 5832};

    private static final double[] PAST = {5, -10.0 / 9, 95.0 / 108, -16.0 / 243, 595.0 / 52488};

    private static final Checkpoint UNUSED = new Checkpoint() {
        @Override
        public Optional<Dataset> load() {
            return Optional.empty();
        }

        @Override
        public void save(List<Variable> state) {}
    };

    @TempDir
    Path folder;

    @Override
    protected EnergyAnalysis plugin() {
        return new EnergyAnalysis();
    }

    @Override
    protected Map<String, Object> settings() {
        return Map.of("degree", 3);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void chartsFollowTheClosedFormAtEveryDegree(boolean past) {
        double[] w = past ? PAST : FUTURE;

        Result result = analyse(scalar(0.3), Map.of("degree", 6, "eta", ETA, "past", past));

        for (int degree = 2; degree <= 6; degree++) {
            Series slice = series(result, 0, "degree " + degree);
            Series residual = series(result, 1, "degree " + degree);
            for (int i = 0; i < slice.x().length; i++) {
                assertEquals(energy(w, degree, slice.x()[i]), slice.y()[i], 1e-13);
                double[] terms = terms(w, degree, residual.x()[i], past);
                assertEquals(Math.abs(Arrays.stream(terms).sum()), residual.y()[i], 1e-13 * size(terms));
            }
        }
    }

    /** The ray is probed far out, so a tiny state must not blur the terms that decide the radius. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, -0.1, 1e-12, 0})
    void theTrustedRangeEndsWhereTheResidualReachesItsShare(double x0) {
        Result result = analyse(scalar(x0), Map.of("degree", 4, "eta", ETA, "residual_tol", 0.01));

        double[] terms = terms(FUTURE, 4, Math.copySign(numbers(result, "trust_radii")[0], x0), false);
        assertEquals(0.01, Math.abs(Arrays.stream(terms).sum()) / size(terms), 1e-9);
        assertEquals(Status.PASSED, result.verdict().status());
    }

    @Test
    void farStatesAndNegativeValuesAreFlagged() throws IOException {
        Result result = analyse(scalar(0), Map.of("degree", 4, "eta", ETA, "at", table("0.1\n1.5\n5.0\n")));

        assertEquals(energy(FUTURE, 4, 5), numbers(result, "values")[2], 1e-11);
        assertEquals(Status.FAILED, result.verdict().status());
        assertEquals(false, result.facts().get("trusted"));
        assertContains(result.verdict().findings().get(0).statement(), "range: state 2, state 3.");
        assertContains(result.verdict().findings().get(1).statement(), "negative at state 3,");
    }

    @Test
    void aLinearModelIsTrustedEverywhereEvenWhereItsEnergyIsOnlyRounding() throws IOException {
        // The output does not see the eigenvector (0.8, −0.6).
        LinearSystem model = LinearSystem.of(
                new DenseMatrix(new double[][] {{-1.64, 0.48}, {0.48, -1.36}}),
                new DenseMatrix(new double[][] {{1}, {0.3}}),
                new DenseMatrix(new double[][] {{0.6, 0.8}}));

        Result result = analyse(model, Map.of("degree", 4, "at", table("0.8,-0.6\n1e40,0.0\n0.0,0.0\n")));

        assertEquals(0, numbers(result, "values")[0], 1e-15);
        assertEquals(Status.PASSED, result.verdict().status());
        assertArrayEquals(new int[] {3, 4}, (int[]) result.facts().get("skipped_degrees"));
    }

    /** The charts take the residual from homogeneity, and the result from the function itself. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theRayMeetsTheDirectEvaluationForACoupledModel(boolean past) {
        Random random = new Random(1);
        PolynomialSystem.Builder builder = PolynomialSystem.builder(LinearSystem.of(
                        new DenseMatrix(new double[][] {{-2, 1, 0}, {-1, -1, 0.5}, {0.3, 0, -3}}),
                        new DenseMatrix(new double[][] {{1, 0}, {0.5, 1}, {0, 2}}),
                        new DenseMatrix(new double[][] {{1, 2, -1}}))
                .withE(new DenseMatrix(new double[][] {{2, 0.5, 0}, {0, 1, 0.2}, {0.1, 0, 1.5}}))
                .withX0(new double[] {0.3, -0.2, 0.4}));
        for (int i = 0; i < 12; i++) {
            builder.add(
                    i % 3, random.nextGaussian(), random.ints(2 + i % 4, 0, 3).toArray());
        }
        PolynomialSystem model = builder.build();
        TestContext context = new TestContext();
        EnergyFunction function = EnergyFunctions.compute(model, past ? Kind.PAST : Kind.FUTURE, 0.7, 4, context);

        Reading reading = Reading.at(
                        new DenseMatrix(3, 1, model.linearPart().x0(), false), model, function, 4, 0.05, context)
                .get(0);

        assertEquals(reading.value(), reading.ray().energy(4, reading.distance()), 1e-12 * Math.abs(reading.value()));
        assertEquals(
                reading.residual(),
                reading.ray().residual(4, reading.distance()),
                1e-10 * Math.abs(reading.residual()));
    }

    @Test
    void manyStatesKeepTheirOrder() throws IOException {
        double[] x =
                IntStream.range(0, 600).mapToDouble(i -> (i - 300) / 1000.0).toArray();
        Path file = table(Arrays.stream(x).mapToObj(Double::toString).collect(Collectors.joining("\n")));

        Result result = analyse(scalar(0), Map.of("degree", 5, "eta", ETA, "at", file));

        assertArrayEquals(Arrays.stream(x).map(s -> energy(FUTURE, 5, s)).toArray(), numbers(result, "values"), 1e-15);
    }

    @Test
    void savedCoefficientsAreEvaluatedButNeverPassedOffAsOthers() throws IOException {
        Path saved = folder.resolve("energy.npz");
        new NpzFormat()
                .write(analyse(scalar(0.1), Map.of("degree", 5, "eta", ETA)).variables(), saved);
        Path at = table("-0.4\n");

        Result whole = analyse(scalar(0.1), Map.of("coefficients", saved, "at", at));
        Result cut = analyse(scalar(0.1), Map.of("coefficients", saved, "at", saved, "degree", 3));

        assertEquals(energy(FUTURE, 5, -0.4), numbers(whole, "values")[0], 1e-15);
        assertEquals(energy(FUTURE, 3, 0.1), numbers(cut, "values")[0], 1e-15);
        assertRefused(scalar(0.1), Map.of("coefficients", saved, "degree", 6), "up to 5, not 6");
        assertRefused(scalar(0.1), Map.of("coefficients", saved, "eta", 0.5), "not 0.5");
        assertRefused(scalar(0.1), Map.of("coefficients", saved, "past", true), "the future energy, not the past");
        assertRefused(scalar(0.1), Map.of("coefficients", at), at + ": The file holds no energy");
    }

    @Test
    void statesAreCheckedBeforeTheSolve() throws IOException {
        // No solution exists for this model, so any other refusal came first.
        DenseMatrix unstable = new DenseMatrix(new double[][] {{1, 0}, {0, 1}});
        Model model = LinearSystem.of(unstable, new DenseMatrix(2, 1), unstable);
        Path two = folder.resolve("two.npz");
        new NpzFormat().write(List.of(new Variable.OfMatrix("p", unstable), new Variable.OfMatrix("q", unstable)), two);

        assertRefused(model, Map.of("degree", 3, "at", table("0.1,0.2,0.3\n")), "1 x 3", "2 entries");
        assertRefused(model, Map.of("degree", 3, "at", table("0.1,0.2,0.3\n0.1,0.2,0.3\n")), "transpose");
        assertRefused(model, Map.of("degree", 3, "at", table("0.1,0.2\nNaN,0.3\n")), "entry 1 of state 2 is NaN");
        assertRefused(model, Map.of("degree", 3, "at", two), "analysis.variable", "p, q");
        assertRefused(model, Map.of("degree", 3, "at", two, "variable", "r"), "no array r");
        Path column = table("0.1\n0.2\n");
        assertFails(NumericalException.class, () -> analyse(model, Map.of("degree", 3, "at", column)), "stabilisable");
    }

    @Test
    void anOverflowIsRefused() {
        assertFails(NumericalException.class, () -> analyse(scalar(1e100), Map.of("degree", 4)), "overflows");
    }

    @Test
    void aZeroStateStillGetsCharts() {
        Result result = analyse(scalar(0), Map.of("degree", 3));

        double[] t = series(result, 0, "degree 3").x();
        assertTrue(t[t.length - 1] > numbers(result, "trust_radii")[0]);
        assertArrayEquals(new double[] {0}, numbers(result, "values"), 0);
        assertContains(result.charts().get(0).caption(), "principal axis");
    }

    /** x' = −2x + x² − x³ + u, y = 3x. */
    private static PolynomialSystem scalar(double x0) {
        return PolynomialSystem.builder(
                        LinearSystem.of(number(-2), number(1), number(3)).withX0(new double[] {x0}))
                .add(0, 1, 0, 0)
                .add(0, -1, 0, 0, 0)
                .build();
    }

    private static double energy(double[] w, int degree, double x) {
        return IntStream.rangeClosed(2, degree)
                .mapToDouble(k -> w[k - 2] * Math.pow(x, k) / 2)
                .sum();
    }

    /** The three terms of the Hamilton-Jacobi-Bellman equation. */
    private static double[] terms(double[] w, int degree, double x, boolean past) {
        double g = IntStream.rangeClosed(2, degree)
                .mapToDouble(k -> k * w[k - 2] * Math.pow(x, k - 1) / 2)
                .sum();
        return new double[] {g * x * (-2 + x - x * x), (past ? 1 : -ETA) * g * g / 2, (past ? -ETA : 1) * 4.5 * x * x};
    }

    private static double size(double[] terms) {
        return Arrays.stream(terms).map(Math::abs).sum();
    }

    private static DenseMatrix number(double value) {
        return new DenseMatrix(new double[][] {{value}});
    }

    private static double[] numbers(Result result, String key) {
        return (double[]) result.facts().get(key);
    }

    private static Series series(Result result, int chart, String name) {
        return result.charts().get(chart).series().stream()
                .filter(series -> series.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private Path table(String text) throws IOException {
        return Files.writeString(folder.resolve("states.csv"), text);
    }

    private Result analyse(Model model, Map<String, Object> settings) {
        return plugin().analyse(model, options(settings), new TestContext(new NpzFormat(), new TableFormat()), UNUSED);
    }

    private void assertRefused(Model model, Map<String, Object> settings, String... parts) {
        assertFails(InputException.class, () -> analyse(model, settings), parts);
    }
}
