package dev.romstack.balancedtruncation.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.NoOptions;
import dev.romstack.api.NumericalException;
import dev.romstack.api.Reduction;
import dev.romstack.api.SparseBuilder;
import dev.romstack.balancedtruncation.internal.TruncationOptions.Variant;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.internal.LyapunovFactory;
import dev.romstack.sparse.internal.DirectSolverFactory;
import dev.romstack.testkit.TestContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The low-rank path, against the dense one, which shares no step of solving for the Gramians. */
@Tag("large")
class LowRankTest {
    private final TestContext adi = context(new LyapunovFactory.Adi());
    private final TestContext dense = context(new LyapunovFactory.Automatic());
    private final TestContext automatic = context(new LyapunovFactory.BySize());

    static List<LinearSystem> systems() {
        return List.of(
                SparseModels.swirl(60),
                SparseModels.sampled(60),
                SparseModels.conduction(60, 0),
                SparseModels.cable(30, 0.1, 0, 0, 0.1, 1),
                Models.random(40, -1, 1));
    }

    @ParameterizedTest
    @MethodSource("systems")
    void agreesWithTheDensePathInBothVariants(LinearSystem plain) {
        LinearSystem system = plain.withX0(Models.noise(plain.order(), 1, 9).getData());
        for (Variant variant : Variant.values()) {
            TruncationOptions options = new TruncationOptions(Optional.of(6), Optional.empty(), variant);
            Reduction expected = new BalancedTruncation().reduce(system, options, dense);
            Reduction actual = new BalancedTruncation().reduce(system, options, adi);

            double sigma1 = expected.singularValues()[0];
            assertEquals("low-rank", actual.details().get("gramians"));
            assertEquals(true, actual.details().get("error_bound_is_estimate"));
            assertSameValues(expected, actual, 1e-10);
            assertEquals(0, Models.sampledError(linear(expected), linear(actual)), 1e-7 * sigma1);
            assertEquals(bound(expected), bound(actual), 1e-7 * sigma1);
            assertTrue(Models.sampledError(system, linear(actual)) <= bound(actual));
            assertArrayEquals(start(expected), start(actual), 1e-7);
            assertBasesProject(system, actual, variant == Variant.TRUNCATE, 1e-10);
        }
    }

    @Test
    void aToleranceSelectsTheOrderOfTheDensePath() {
        TruncationOptions options = new TruncationOptions(Optional.empty(), Optional.of(1e-6), Variant.TRUNCATE);
        LinearSystem system = SparseModels.swirl(200);

        assertEquals(
                new BalancedTruncation().reduce(system, options, dense).model().order(),
                new BalancedTruncation().reduce(system, options, adi).model().order());
        assertEquals(List.of(), adi.warnings());
    }

    @Test
    void theBoundHoldsAtTheNumericalRank() {
        LinearSystem system = SparseModels.conduction(100, 0);

        Reduction reduction = reduce(system, 100, adi);

        assertTrue(Models.sampledError(system, linear(reduction)) <= bound(reduction));
        assertTrue(bound(reduction) < 1e-7 * reduction.singularValues()[0]);
        assertWarned(adi, "numerical rank");
    }

    @Test
    void theUnitsOfTheStatesDoNotMatter() {
        LinearSystem system = SparseModels.conduction(200, 0);

        Reduction scaled = reduce(SparseModels.inUnits(system, i -> Math.pow(10, i / 25.0 - 4)), 6, adi);

        assertEquals("low-rank", scaled.details().get("gramians"));
        assertSameValues(reduce(system, 6, dense), scaled, 1e-9);
    }

    @Test
    void wideFactorsAreCompressedWithoutLoss() {
        int n = 300;
        LinearSystem system =
                LinearSystem.of(SparseModels.conduction(n, 0).a(), Models.noise(n, 12, 1), Models.noise(10, n, 2));

        Reduction reduction = reduce(system, 20, adi);

        assertTrue(reduction.singularValues().length <= n);
        assertSameValues(reduce(system, 20, dense), reduction, 1e-10);
    }

    /** With C = Bᵀ and a symmetric A, the values add up to half of G(0), here n / (n + 1) for a source at one end. */
    @Test
    void aModelTooLargeForDenseMatricesHasTheKnownSumOfValues() {
        int n = 30_000;
        DenseMatrix b = new DenseMatrix(n, 1);
        b.set(0, 0, 1);
        LinearSystem system = LinearSystem.of(SparseModels.tridiagonal(n, 1, -2, 1), b, Dense.transpose(b));

        Reduction reduction = reduce(system, 10, automatic);

        assertEquals(
                n / (n + 1.0), 2 * Arrays.stream(reduction.singularValues()).sum(), 1e-9);
        assertEquals(List.of(), automatic.warnings());
    }

    @Test
    void smallModelsStayDenseAndNeedNoSparseSolver() {
        TestContext bare = new TestContext(new LyapunovFactory.BySize().create(new NoOptions(), dense));

        assertEquals("dense", reduce(SparseModels.swirl(60), 4, bare).details().get("gramians"));
        assertEquals(List.of(), bare.warnings());
        assertEquals(
                4, reduce(SparseModels.conduction(1000, 0), 4, bare).model().order());
        assertWarned(bare, "no sparse linear solver");
    }

    @Test
    void lightDampingFallsBackToTheDensePath() {
        LinearSystem system = SparseModels.cable(200, 0, 0.01, 0.01, 0.01, 0.01);

        Reduction reduction = reduce(system, 6, adi);

        assertEquals("dense", reduction.details().get("gramians"));
        assertFalse(reduction.details().containsKey("error_bound_is_estimate"));
        assertWarned(adi, "stalled");
        assertSameValues(reduce(system, 6, dense), reduction, 1e-12);
    }

    @ParameterizedTest
    @CsvSource({"0.002", "0"})
    void aPoleThatDoesNotDecayIsSplitOffOnTheDensePath(double pole) {
        int n = 60;
        LinearSystem system = SparseModels.conduction(n, pole + 2 - 2 * Math.cos(Math.PI / (n + 1)));

        Reduction reduction = reduce(system, 5, adi);

        assertEquals(1, reduction.unrankedStates());
        assertWarned(adi, "dense matrices");
        assertBasesProject(system, reduction, true, 1e-10);
    }

    @Test
    void aLargeModelOnWhichAdiFailsIsRefusedWithTheReason() {
        LinearSystem undamped = SparseModels.cable(12_000, 0, 0.01, 0.01, 0.01, 0.01);
        LinearSystem unstable = SparseModels.conduction(24_000, 0.5);

        assertRefused(NumericalException.class, undamped, "stalled", "24000 states", "GiB");
        assertRefused(NumericalException.class, unstable, "unstable", "24000 states", "GiB");
    }

    @Test
    void aSingularEIsRefused() {
        int n = 1200;
        SparseBuilder e = new SparseBuilder(n, n);
        for (int i = 0; i < n; i++) {
            // The first two rows are equal, although no diagonal entry is zero.
            e.add(i, i, 1);
            e.add(i, i < 2 ? 1 - i : i, 1);
        }

        assertRefused(InputException.class, SparseModels.conduction(n, 0).withE(e.build()), "E is singular");
    }

    @Test
    void factorsBeyondTheHeapAreRefusedBeforeAnyWork() {
        int n = 200_000;
        int ports = 5000;
        LinearSystem system = LinearSystem.of(
                SparseModels.tridiagonal(n, 1, -2, 1),
                new SparseBuilder(n, ports).build(),
                new SparseBuilder(1, n).build());

        assertRefused(InputException.class, system, "Low-rank ADI on 200000 states", "GiB");
    }

    @Test
    void aModelWithoutInputIsAStaticGain() {
        LinearSystem system = SparseModels.conduction(50, 0);

        Reduction reduction = reduce(LinearSystem.of(system.a(), new DenseMatrix(50, 1), system.c()), 2, adi);

        assertEquals(0, reduction.model().order());
    }

    @Test
    void stopsWhenCancelled() {
        adi.cancel();

        assertThrows(CancellationException.class, () -> reduce(SparseModels.swirl(60), 4, adi));
    }

    /** The values were computed apart from this project, from the same finite differences on 100 nodes. */
    @ParameterizedTest
    @CsvSource({
        "0.1,   0,     0,    0.1,  1,     7.200994 7.008170 1.249919 1.206336 0.03806929 0.03463882",
        "0,     0.01,  0.01, 0.01, 0.01,  233.8811 208.9583 26.45993 26.38245 4.663387 4.662462",
        "0.001, 0,     0,    0.1,  0.1,   22.48023 20.05682 8.166589 8.095088 2.413455 2.412414",
        "0,     0.1,   0.1,  0.1,  0.001, 268.1297 18.22325 2.660895 2.595409 0.4661233 0.4638826",
        "0.1,   0,     0,    0.1,  0.001, 368.6147 118.6945 1.376616 1.300930 0.03516829 0.03249845",
        "0.001, 0.001, 0,    0,    0.001, 21046.06 20796.14 145.3744 145.2963 3.296905 3.296001",
        "0,     0.1,   0,    0,    0.1,   22.59177 20.18182 16.70941 16.64637 0.5847409 0.5834039"
    })
    void theCableHasItsKnownValues(double gamma, double alpha, double alpha0, double alphal, double k, String table) {
        LinearSystem system = SparseModels.cable(100, gamma, alpha, alpha0, alphal, k);
        double[] expected =
                Arrays.stream(table.split(" ")).mapToDouble(Double::parseDouble).toArray();

        for (TestContext context : gamma > 0 ? List.of(dense, adi) : List.of(dense)) {
            double[] actual = reduce(system, 6, context).singularValues();
            for (int i = 0; i < expected.length; i++) {
                assertEquals(expected[i], actual[i], 1e-5 * expected[i]);
            }
        }
    }

    /** The slowest pair decays at 7e-8 or 7e-10, and may be ranked or split off. */
    @ParameterizedTest
    @CsvSource({"0.001, 0.1, 157.0680, 156.9949, 1e-5", "0.1, 0.001, 1.631, 1.553, 1e-2"})
    void theBarelyStableCableHasRightBases(double gamma, double k, double third, double fourth, double tolerance) {
        LinearSystem system = SparseModels.cable(100, gamma, 0, 0, 0, k);

        for (TestContext context : List.of(dense, adi)) {
            Reduction reduction = reduce(system, 4, context);

            int at = 2 - reduction.unrankedStates();
            assertEquals(4, reduction.model().order());
            assertEquals(third, reduction.singularValues()[at], tolerance * third);
            assertEquals(fourth, reduction.singularValues()[at + 1], tolerance * fourth);
            assertBasesProject(system, reduction, true, 1e-8);
        }
    }

    /** Wᵀ E V = I and Wᵀ A V = Aᵣ; after truncation also Wᵀ B = Bᵣ and C V = Cᵣ. */
    private static void assertBasesProject(LinearSystem full, Reduction reduction, boolean truncated, double share) {
        Matrix v = reduction.bases().orElseThrow().v();
        Matrix w = reduction.bases().orElseThrow().w();
        LinearSystem rom = linear(reduction);
        Matrix ev = full.e().<Matrix>map(e -> Dense.product(e, v)).orElse(v);
        assertClose(Dense.identity(rom.order()), Dense.transposeProduct(w, ev), share);
        assertClose(rom.a(), Dense.transposeProduct(w, Dense.product(full.a(), v)), share);
        if (truncated) {
            assertClose(rom.b(), Dense.transposeProduct(w, full.b()), share);
            assertClose(rom.c(), Dense.product(full.c(), v), share);
        }
    }

    private static void assertClose(Matrix expected, DenseMatrix actual, double share) {
        assertEquals(0, Dense.norm(Dense.sum(expected, -1, actual)), share * Dense.norm(actual));
    }

    private static void assertSameValues(Reduction expected, Reduction actual, double share) {
        double[] values = expected.singularValues();
        assertArrayEquals(values, Arrays.copyOf(actual.singularValues(), values.length), share * values[0]);
    }

    private void assertRefused(Class<? extends RuntimeException> type, LinearSystem system, String... parts) {
        String message = assertThrows(type, () -> reduce(system, 4, automatic)).getMessage();
        Arrays.stream(parts).forEach(part -> assertTrue(message.contains(part), message));
    }

    private static void assertWarned(TestContext context, String part) {
        assertTrue(context.warnings().toString().contains(part), context.warnings()::toString);
    }

    /** The reduced x0 without its signs, which balancing leaves open. */
    private static double[] start(Reduction reduction) {
        return Arrays.stream(linear(reduction).x0()).map(Math::abs).toArray();
    }

    private static double bound(Reduction reduction) {
        return reduction.errorBound().orElseThrow();
    }

    private static LinearSystem linear(Reduction reduction) {
        return (LinearSystem) reduction.model();
    }

    private static Reduction reduce(LinearSystem system, int order, TestContext context) {
        TruncationOptions options = new TruncationOptions(Optional.of(order), Optional.empty(), Variant.TRUNCATE);
        return new BalancedTruncation().reduce(system, options, context);
    }

    private static TestContext context(LyapunovFactory factory) {
        TestContext empty = new TestContext();
        return new TestContext(
                factory.create(new NoOptions(), empty), new DirectSolverFactory().create(new NoOptions(), empty));
    }
}
