package dev.romstack.balancedtruncation.internal;

import static dev.romstack.balancedtruncation.internal.Models.errorAt;
import static dev.romstack.balancedtruncation.internal.Models.inBasis;
import static dev.romstack.balancedtruncation.internal.Models.inUnits;
import static dev.romstack.balancedtruncation.internal.Models.matrix;
import static dev.romstack.balancedtruncation.internal.Models.noise;
import static dev.romstack.balancedtruncation.internal.Models.parallel;
import static dev.romstack.balancedtruncation.internal.Models.random;
import static dev.romstack.balancedtruncation.internal.Models.rod;
import static dev.romstack.balancedtruncation.internal.Models.row;
import static dev.romstack.balancedtruncation.internal.Models.sampledError;
import static dev.romstack.balancedtruncation.internal.Models.withHankelValues;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.LinearSystem;
import dev.romstack.api.NoOptions;
import dev.romstack.api.Reduction;
import dev.romstack.balancedtruncation.internal.TruncationOptions.Variant;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Gramians;
import dev.romstack.linalg.LyapunovSolver;
import dev.romstack.linalg.Schur;
import dev.romstack.linalg.internal.LyapunovFactory;
import dev.romstack.testkit.TestContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"sign-iteration", "hammarling"})
class BalancedTruncationTest {
    private static final double[] SIGMA = {1, 0.1, 1e-2, 1e-3, 1e-4, 1e-5};

    /** ε ‖A‖ / decay for the system with those values: all that a backward stable solver promises. */
    private static final double ACCURACY = Math.ulp(1.0) * SIGMA[0] / SIGMA[5];

    private static final LinearSystem RIGID_BODY =
            LinearSystem.of(matrix(row(0, 1), row(0, 0)), matrix(row(0), row(1)), matrix(row(1, 0)));

    private TestContext context;

    BalancedTruncationTest(String solver) {
        LyapunovFactory factory =
                solver.equals("hammarling") ? new LyapunovFactory.SchurBased() : new LyapunovFactory.Sign();
        context = new TestContext(factory.create(new NoOptions(), new TestContext()));
    }

    @Test
    void symmetricSystemAttainsTheBoundButNeverExceedsIt() {
        LinearSystem model = withHankelValues(SIGMA);
        for (int r = 1; r <= SIGMA.length; r++) {
            Reduction reduction = reduce(model, r, Variant.TRUNCATE);
            double exact = 2 * Arrays.stream(SIGMA).skip(r).sum();
            double error = errorAt(model, rom(reduction), 0);

            assertArrayEquals(SIGMA, reduction.singularValues(), ACCURACY);
            assertEquals(exact, error, ACCURACY);
            assertTrue(error <= bound(reduction));
            assertEquals(exact, bound(reduction), 1e-9);
        }
        assertEquals(
                List.of(),
                context.warnings().stream()
                        .filter(text -> !text.contains("pure Java"))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"TRUNCATE,false", "TRUNCATE,true", "SINGULAR_PERTURBATION,false", "SINGULAR_PERTURBATION,true"})
    void errorLiesBetweenTheNextValueAndTheBound(Variant variant, boolean discrete) {
        for (int r : new int[] {1, 4, 9}) {
            LinearSystem model = discrete ? random(20, 0, r).withSampleTime(0.25) : random(20, -1, r);
            Reduction reduction = reduce(model, r, variant);
            double error = sampledError(model, rom(reduction));

            assertEquals(r, rom(reduction).order());
            assertEquals(model.sampleTime(), rom(reduction).sampleTime());
            assertTrue(reduction.singularValues()[r] <= error && error <= bound(reduction));
            if (variant == Variant.SINGULAR_PERTURBATION) {
                assertEquals(0, errorAt(model, rom(reduction), 0), 1e-11);
            } else {
                assertEntries(model.d(), rom(reduction).d(), 0);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"3,0", "0.3,1", "0.2,2", "0.0023,3", "0.0022,4"})
    void toleranceSelectsTheSmallestSufficientOrder(double tol, int order) {
        assertEquals(
                order, reduce(withHankelValues(SIGMA), Optional.of(tol)).model().order());
    }

    @Test
    void defaultAndUnreachableTolerances() {
        assertEquals(
                5, reduce(withHankelValues(SIGMA), Optional.empty()).model().order());
        assertFalse(warned("cannot be reached"));
        assertEquals(
                6, reduce(withHankelValues(SIGMA), Optional.of(1e-20)).model().order());
        assertTrue(warned("cannot be reached"));
    }

    @ParameterizedTest
    @CsvSource({"3,0.1", "0,", ",0", ",-1"})
    void badOptionsAreRejected(Integer order, Double tol) {
        assertThrows(
                IllegalArgumentException.class,
                () -> new TruncationOptions(Optional.ofNullable(order), Optional.ofNullable(tol), Variant.TRUNCATE));
    }

    @Test
    void unitsOfTheStatesDoNotMatter() {
        LinearSystem model = rod(60);
        double[] expected = Arrays.copyOf(reduce(model, 6, Variant.TRUNCATE).singularValues(), 10);
        Random random = new Random(1);
        List<IntToDoubleFunction> units = List.of(
                i -> Math.pow(3, i - 30), i -> Math.pow(3, 30 - i), i -> Math.pow(10, random.nextDouble(-12, 12)));
        for (IntToDoubleFunction unit : units) {
            for (LinearSystem whole : List.of(model, parallel(model, RIGID_BODY))) {
                Reduction reduction = reduce(inUnits(whole, unit), 6, Variant.TRUNCATE);

                assertEquals(whole.order() - 60, reduction.unrankedStates());
                assertArrayEquals(expected, Arrays.copyOf(reduction.singularValues(), 10), 1e-10 * expected[0]);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1e100,1,1", "1e-100,1,1", "1,1e-200,1e200", "1,1e120,1e120", "1,1e-120,1e-120"})
    void unitsOfTimeInputAndOutputDoNotMatter(double rate, double input, double output) {
        LinearSystem model = withHankelValues(SIGMA);
        LinearSystem scaled = LinearSystem.of(
                Dense.scaled(rate, model.a()), Dense.scaled(rate * input, model.b()), Dense.scaled(output, model.c()));
        Reduction reduction = reduce(scaled, 2, Variant.TRUNCATE);

        assertArrayEquals(
                SIGMA,
                Arrays.stream(reduction.singularValues())
                        .map(value -> value / (input * output))
                        .toArray(),
                ACCURACY);
        assertEquals(0.02222, bound(reduction) / (input * output), 1e-9);
    }

    @ParameterizedTest
    @EnumSource
    void orderAboveTheRankOfANonMinimalSystemIsLowered(Variant variant) {
        LinearSystem half = withHankelValues(1, 0.3, 0.1);
        LinearSystem model = inBasis(parallel(half, half), Dense.shifted(noise(6, 6, 1), 3));
        Reduction reduction = reduce(model, 5, variant);

        assertEquals(3, rom(reduction).order());
        assertTrue(warned("lowered from 5 to 3, the numerical rank"));
        assertTrue(sampledError(model, rom(reduction)) <= bound(reduction));
        assertEquals(0, bound(reduction), 1e-11);
    }

    @ParameterizedTest
    @EnumSource
    void basesProjectTheUsersSystemAndLeaveItUntouched(Variant variant) {
        LinearSystem plain = random(12, -0.2, 1);
        DenseMatrix e = Dense.shifted(noise(12, 12, 2), 5);
        DenseMatrix x0 = noise(12, 1, 3);
        for (double shift : new double[] {0, -1}) {
            DenseMatrix a = Dense.product(e, Dense.shifted(plain.a(), shift));
            LinearSystem model =
                    LinearSystem.of(a, plain.b(), plain.c()).withE(e).withX0(x0.getData());
            List<Matrix> inputs = List.of(a, e, plain.b(), plain.c());
            List<DenseMatrix> copies = inputs.stream().map(Dense::copyOf).toList();
            Reduction reduction = reduce(model, 8, variant);
            Matrix v = reduction.bases().orElseThrow().v();
            Matrix w = reduction.bases().orElseThrow().w();

            assertEquals(shift == 0, reduction.unrankedStates() > 0);
            assertTrue(rom(reduction).e().isEmpty());
            assertEntries(Dense.identity(8), Dense.transposeProduct(w, Dense.product(e, v)), 1e-11);
            assertEntries(
                    Dense.transposeProduct(w, Dense.product(a, v)),
                    rom(reduction).a(),
                    1e-11);
            assertEntries(Dense.product(plain.c(), v), rom(reduction).c(), 1e-11);
            assertArrayEquals(
                    Dense.transposeProduct(w, Dense.product(e, x0)).getData(),
                    rom(reduction).x0(),
                    1e-11);
            for (int i = 0; i < inputs.size(); i++) {
                assertEntries(copies.get(i), inputs.get(i), 0);
            }
        }
    }

    @Test
    void rigidBodyIsKeptAndCountsTowardsTheOrder() {
        LinearSystem model =
                inBasis(parallel(withHankelValues(1, 0.1, 0.01), RIGID_BODY), Dense.shifted(noise(5, 5, 4), 3));
        Reduction reduction = reduce(model, 4, Variant.TRUNCATE);

        assertEquals(4, rom(reduction).order());
        assertEquals(2, reduction.details().get("unstable_order"));
        assertArrayEquals(new double[] {1, 0.1, 0.01}, reduction.singularValues(), 1e-11);
        assertEquals(0.02, errorAt(model, rom(reduction), 0.01), 1e-4);
        assertTrue(warned("2 unstable or marginally stable poles"));
        assertEquals(2, reduce(model, 1, Variant.TRUNCATE).model().order());
        assertTrue(warned("raised from 1 to 2"));
    }

    @ParameterizedTest
    @EnumSource
    void degenerateSystemsKeepTheirResponse(Variant variant) {
        LinearSystem some = random(5, -1, 1);
        LinearSystem unreached =
                LinearSystem.of(some.a(), new DenseMatrix(5, 2), some.c()).withD(some.d());
        List<LinearSystem> models = List.of(unreached, withHankelValues(2), random(5, 2, 1));
        int[] orders = {0, 1, 5};
        for (int i = 0; i < orders.length; i++) {
            LinearSystem rom = rom(reduce(models.get(i), 3, variant));

            assertEquals(orders[i], rom.order());
            assertEquals(0, sampledError(models.get(i), rom), 1e-13);
        }
        assertTrue(warned("from 3 to 1, the order of the full model"));
    }

    @ParameterizedTest
    @EnumSource
    void cutThroughEqualValuesNeverGivesAMarginalModel(Variant variant) {
        // s / (s² + s + 1) with either state first. Both Gramians are I / 2, and one state alone is an integrator.
        DenseMatrix factor = Dense.scaled(Math.sqrt(0.5), Dense.identity(2));
        context = new TestContext((LyapunovSolver) (system, any) -> Optional.of(new Gramians(factor, factor, 1e-16)));
        LinearSystem model = LinearSystem.of(matrix(row(0, 1), row(-1, -1)), matrix(row(0), row(1)), matrix(row(0, 1)));
        for (LinearSystem ordered : List.of(model, inBasis(model, matrix(row(0, 1), row(1, 0))))) {
            assertTrue(Schur.of(rom(reduce(ordered, 1, variant)).a()).isStable(false));
        }
        assertTrue(warned("separates equal Hankel singular values. The order is 2"));
    }

    @Test
    void onlyAnInitialStateThatIsLostDrawsAWarning() {
        LinearSystem model = withHankelValues(1, 0.1, 0.01);
        reduce(model.withX0(row(1, 2, 0)), 2, Variant.TRUNCATE);
        reduce(parallel(model, RIGID_BODY).withX0(row(0, 0, 0, 1, 1)), 3, Variant.TRUNCATE);
        assertFalse(warned("x0"));

        // The energy of the free response is Σ σᵢ xᵢ², so 0.01 / (1 + 0.01) of it is lost.
        reduce(model.withX0(row(1, 0, 1)), 2, Variant.TRUNCATE);
        assertTrue(warned("x0 that causes 10% of the free response"));
    }

    @Test
    void fallbackIsReportedAndCancellationHonoured() {
        reduce(rod(9), 2, Variant.TRUNCATE);
        if ("java".equals(System.getProperty("romstack.blas"))) {
            assertTrue(warned("pure Java"));
        }
        context.cancel();
        assertThrows(CancellationException.class, () -> reduce(rod(9), 2, Variant.TRUNCATE));
    }

    private Reduction reduce(LinearSystem model, int order, Variant variant) {
        return new BalancedTruncation()
                .reduce(model, new TruncationOptions(Optional.of(order), Optional.empty(), variant), context);
    }

    private Reduction reduce(LinearSystem model, Optional<Double> tol) {
        return new BalancedTruncation()
                .reduce(model, new TruncationOptions(Optional.empty(), tol, Variant.TRUNCATE), context);
    }

    private boolean warned(String text) {
        return context.warnings().stream().anyMatch(warning -> warning.contains(text));
    }

    private static LinearSystem rom(Reduction reduction) {
        return (LinearSystem) reduction.model();
    }

    private static double bound(Reduction reduction) {
        return reduction.errorBound().orElseThrow();
    }

    private static void assertEntries(Matrix expected, Matrix actual, double tolerance) {
        assertArrayEquals(Dense.copyOf(expected).getData(), Dense.copyOf(actual).getData(), tolerance);
    }
}
