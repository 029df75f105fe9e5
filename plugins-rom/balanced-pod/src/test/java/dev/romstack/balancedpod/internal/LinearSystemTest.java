package dev.romstack.balancedpod.internal;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.NumericalException;
import dev.romstack.api.Reduction;
import dev.romstack.linalg.Dense;
import dev.romstack.testkit.TestContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models that are given by their matrices. */
class LinearSystemTest {
    private final TestContext context = Cases.context();

    @Test
    void twoLagsHaveTheClosedFormValuesAndATightBound() {
        Reduction reduction = Cases.reduce(Cases.lags(1, 2), "order=1", context);

        Cases.assertValues(Cases.TWO_LAGS, 2, reduction, 1e-11);
        assertEquals(2 * Cases.TWO_LAGS[1], reduction.errorBound().orElseThrow(), 1e-10);
        assertEquals("ma", reduction.details().get("variant"));
        assertEquals(List.of(), context.warnings());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void agreesWithTheGramiansAndGivesBiorthogonalModes(int seed) {
        LinearSystem system = Cases.random(6 * seed, 1 + seed % 3, 1 + seed % 2, seed);

        Reduction reduction = Cases.reduce(system, "order=4", context);

        Cases.assertValues(Cases.hankelValues(system), 5, reduction, 1e-8);
        Reduction.Bases bases = reduction.bases().orElseThrow();
        DenseMatrix overlap = Dense.transposeProduct(bases.w(), Dense.product(Cases.mass(system), bases.v()));
        assertEquals(0, Dense.norm(Dense.shifted(overlap, -1)), 1e-8);
    }

    @ParameterizedTest
    @CsvSource({"ma,1e-9", "mai,1e-8", "h0,1e-8", "hdi,1e-8", "maf,1e-2", "hdf,1e-2"})
    void everyVariantReproducesAModelWithSeveralChannels(String variant, double tolerance) {
        LinearSystem system = Cases.random(3, 2, 3, 7);

        assertEquals(
                0,
                Cases.distance(
                        system,
                        Cases.reduce(system, "order=3 variant=" + variant, context)
                                .model()),
                tolerance);
    }

    @ParameterizedTest
    @CsvSource({"maf,trapezoid", "hdf,trapezoid", "h0,trapezoid", "hdf,midpoint", "maf,simpson"})
    void theErrorFallsWithTheSquareOfTheStep(String variant, String rule) {
        LinearSystem system = Cases.random(2, 2, 1, 3);
        String settings = "order=2 horizon=30 variant=" + variant + " quadrature=" + rule + " step=";

        double coarse = Cases.distance(
                system, Cases.reduce(system, settings + "0.01", context).model());
        double fine = Cases.distance(
                system, Cases.reduce(system, settings + "0.005", context).model());

        assertEquals(2, Math.log(coarse / fine) / Math.log(2), 0.15);
    }

    @Test
    void aStiffModelNeedsFewSnapshotsWhereAUniformGridFails() {
        LinearSystem stiff = Cases.lags(1e-3, 1, 1e3, 1e6);
        stiff = LinearSystem.of(
                stiff.a(), Dense.product(Dense.scaled(-1, stiff.a()), stiff.b()), Cases.matrix(new double[] {4, 3, 2, 1
                }));
        double[] exact = Cases.hankelValues(stiff);

        Reduction swept = Cases.reduce(stiff, "order=4", context);
        Reduction graded = Cases.reduce(stiff, "order=4 quadrature=trapezoid", context);

        Cases.assertValues(exact, 4, swept, 1e-7);
        assertTrue((int) swept.details().get("primal_snapshots") < 600, swept.details()::toString);
        Cases.assertValues(exact, 4, graded, 3e-3);
        assertEquals(List.of(), context.warnings());
        Cases.reduce(stiff, "order=4 quadrature=trapezoid step=10 horizon=20000", context);
        assertFalse(context.warnings().isEmpty());
    }

    @Test
    void statesInWildlyDifferentUnitsChangeNothing() {
        LinearSystem system = Cases.random(8, 1, 1, 11);
        double[] units = IntStream.range(0, 8)
                .mapToDouble(i -> Math.pow(10, 12 * (i % 3 - 1)))
                .toArray();
        LinearSystem scaled = LinearSystem.of(
                        Scaled.columns(Dense.copyOf(system.a()), units, 1),
                        system.b(),
                        Scaled.columns(Dense.copyOf(system.c()), units, 1))
                .withE(Scaled.columns(Cases.mass(system), units, 1));

        Cases.assertValues(Cases.hankelValues(system), 5, Cases.reduce(scaled, "order=4", context), 1e-7);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-120, 1e120})
    void inputsMayHaveAnyUnit(double unit) {
        LinearSystem lags = Cases.lags(1, 2);

        Reduction reduction =
                Cases.reduce(LinearSystem.of(lags.a(), Dense.scaled(unit, lags.b()), lags.c()), "order=2", context);

        Cases.assertValues(
                Arrays.stream(Cases.TWO_LAGS).map(value -> unit * value).toArray(), 2, reduction, 1e-10);
    }

    @Test
    void aDiscreteModelStaysDiscrete() {
        LinearSystem continuous = Cases.random(5, 2, 2, 5);
        DenseMatrix e = Cases.mass(continuous);
        DenseMatrix a = Dense.copyOf(continuous.a());
        LinearSystem system = LinearSystem.of(Dense.sum(e, 0.1, a), continuous.b(), continuous.c())
                .withE(Dense.sum(e, -0.1, a))
                .withSampleTime(0.2);

        Reduction reduction = Cases.reduce(system, "order=5", context);

        Cases.assertValues(Cases.hankelValues(system), 5, reduction, 1e-8);
        assertEquals(0, Cases.distance(system, reduction.model()), 1e-9);
        assertFails(
                InputException.class,
                () -> Cases.reduce(system, "variant=h0", context),
                "continuous time",
                "supports ma.");
    }

    @Test
    void manyOutputsNeedFewAdjointRuns() {
        LinearSystem system = Cases.random(12, 1, 400, 2);

        Reduction reduction = Cases.reduce(system, "order=4", context);

        Cases.assertValues(Cases.hankelValues(system), 4, reduction, 1e-8);
        assertTrue((int) reduction.details().get("output_modes") <= 12);
        assertEquals(400, ((LinearSystem) reduction.model()).outputs());
        assertEquals(List.of(), context.warnings());
        assertTrue(Cases.reduce(system, "order=4 output_modes=1", context)
                .errorBound()
                .isEmpty());
        assertContains(context.warnings().get(0), "Output projection leaves out", "output_modes");
    }

    @Test
    void aToleranceGivesTheSmallestOrderWhoseBoundMeetsIt() {
        LinearSystem system = Cases.random(20, 1, 1, 4);
        double[] exact = Cases.hankelValues(system);

        int order = Cases.reduce(system, "tol=1e-5", context).model().order();

        assertTrue(2 * Arrays.stream(exact).skip(order).sum() <= 1e-5 * exact[0]);
        assertTrue(2 * Arrays.stream(exact).skip(order - 1).sum() > 1e-5 * exact[0]);
    }

    @Test
    void anOrderAboveTheRankIsLowered() {
        assertEquals(
                2,
                Cases.reduce(Cases.lags(1, 2, 2, 1), "order=4", context).model().order());
        assertContains(context.warnings().get(0), "lowered from 4 to 2");
    }

    @Test
    void aShortHorizonIsWarnedOf() {
        Reduction reduction = Cases.reduce(Cases.lags(1, 2), "order=1 horizon=2", context);

        assertContains(context.warnings().get(0), "has not decayed", "t = 2", "Lengthen the horizon");
        assertTrue(reduction.errorBound().isEmpty());
    }

    @Test
    void anUndampedModelIsWarnedOf() {
        LinearSystem spring = LinearSystem.of(
                Cases.matrix(new double[] {0, 1}, new double[] {-1, 0}),
                Cases.matrix(new double[] {0}, new double[] {1}),
                Cases.matrix(new double[] {1, 0}));

        Cases.reduce(spring, "order=2 max_snapshots=500", context);

        assertContains(context.warnings().get(0), "has not decayed", "max_snapshots");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1e-3, -1, -7})
    void aPoleThatDoesNotDecayIsRefused(double rate) {
        assertFails(
                NumericalException.class,
                () -> Cases.reduce(Cases.lags(2, rate), "order=1", context),
                "needs a stable model");
    }

    @Test
    void equalValuesRuleOutTheVariantsThatDivideByTheirDifference() {
        LinearSystem twins = LinearSystem.of(Cases.lags(1, 1).a(), Dense.identity(2), Dense.identity(2));

        assertFails(
                NumericalException.class,
                () -> Cases.reduce(twins, "order=2 variant=h0", context),
                "1 and 2 are equal",
                "ma, maf, hdf");
        Reduction hidden = Cases.reduce(ThetaModel.of(twins, 0.5), "order=2", context);
        assertEquals("hdf", hidden.details().get("variant"));
        assertEquals(0, Cases.distance(twins, hidden.model()), 1e-3);
    }

    @Test
    void modelsWithNothingToReduceAreRefused() {
        LinearSystem lags = Cases.lags(1, 2);
        LinearSystem unseen = LinearSystem.of(
                lags.a(), Cases.matrix(new double[] {1}, new double[] {0}), Cases.matrix(new double[] {0, 1}));

        assertFails(InputException.class, () -> Cases.reduce(unseen, "", context), "impulse response is zero");
        assertFails(
                InputException.class,
                () -> Cases.reduce(LinearSystem.of(lags.a(), new DenseMatrix(2, 1), lags.c()), "", context),
                "is zero");
        assertFails(
                InputException.class,
                () -> Cases.reduce(lags.withE(Cases.lags(1, 0).a()), "", context),
                "E is singular");
        assertFails(InputException.class, () -> Cases.reduce(() -> 3, "", context), "offers neither");
    }
}
