package dev.romstack.validation.internal;

import static dev.romstack.validation.internal.Systems.check;
import static dev.romstack.validation.internal.Systems.error;
import static dev.romstack.validation.internal.Systems.lag;
import static dev.romstack.validation.internal.Systems.matrix;
import static dev.romstack.validation.internal.Systems.oscillator;
import static dev.romstack.validation.internal.Systems.sum;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.FrequencyBand;
import dev.romstack.api.LinearSolver;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation;
import dev.romstack.api.Validation.Findings;
import dev.romstack.api.report.Report;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Svd;
import dev.romstack.testkit.TestContext;
import dev.romstack.testsupport.Messages;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The worst channel's error in a band, against closed forms. */
class BandErrorTest {
    private static final double PRECISION = 1e-5;

    private static Validation validate(
            LinearSystem full, LinearSystem reduced, FrequencyBand band, TestContext context) {
        FrequencyOptions options =
                new FrequencyOptions(Optional.of(band), 0.1, Optional.empty(), Optional.empty(), Optional.empty());
        return new FrequencyValidator().validate(full, Map.of("small", Reduction.of(reduced)), options, context);
    }

    private static Findings findings(LinearSystem full, LinearSystem reduced, FrequencyBand band) {
        return validate(full, reduced, band, Systems.context()).findings().get("small");
    }

    private static void assertError(
            double expected, double tolerance, LinearSystem full, LinearSystem reduced, FrequencyBand band) {
        Findings findings = findings(full, reduced, band);
        assertEquals(expected, error(findings, "band_relative"), tolerance * expected);
        assertEquals(
                error(findings, "band_relative"), findings.accuracies().get(0).error());
        assertTrue(
                check(findings, "direct_solves").passed(),
                check(findings, "direct_solves").statement());
    }

    private static FrequencyBand angular(double from, double to) {
        return new FrequencyBand(from / (2 * Math.PI), to / (2 * Math.PI));
    }

    /** Each channel is its entry of the gains over s + 1. */
    private static LinearSystem lags(DenseMatrix gains) {
        int inputs = gains.numColumns();
        return LinearSystem.of(Dense.scaled(-1, Dense.identity(inputs)), Dense.identity(inputs), gains);
    }

    /** A mass on a damper, 1 / (s² + damping s + stiffness). */
    private static LinearSystem mass(double damping, double stiffness) {
        return LinearSystem.of(matrix(2, 0, 1, -stiffness, -damping), matrix(2, 0, 1), matrix(1, 1, 0));
    }

    @Test
    void onlyTheBandCountsInBothErrorAndPeak() {
        // At ω = 3 the dropped lag has the gain 1/√109, and the sum |(2s + 11) / ((s + 1)(s + 10))| = √157 / √1090.
        assertError(Math.sqrt(10.0 / 157), PRECISION, sum(lag(1, -1), lag(1, -10)), lag(1, -1), angular(3, 50));
        assertError(1 / 11.0, PRECISION, sum(lag(1, -1), lag(1, -10)), lag(1, -1), FrequencyBand.ALL);
    }

    @Test
    void aNarrowResonanceCountsOnlyInsideTheBand() {
        LinearSystem full = sum(lag(1e6, -1e6), oscillator(1e-6, 100, 1e-5));
        // It adds −0.05 i at its peak, and the circle of diameter 0.05 through 1 reaches 0.025 + √1.000625.
        assertError(0.05 / (0.025 + Math.sqrt(1.000625)), 1e-4, full, lag(1e6, -1e6), angular(0, 200));
        assertError(1e-6 / 0.75, 1e-4, full, lag(1e6, -1e6), angular(0, 50));
    }

    @Test
    void aChannelInSmallUnitsCountsInFull() {
        Findings findings =
                findings(lags(matrix(2, 1e6, 0, 0, 1e-9)), lags(matrix(2, 1e6, 0, 0, 0.7e-9)), FrequencyBand.ALL);

        assertEquals(0.3, error(findings, "band_relative"), PRECISION);
        assertEquals(
                List.of(2, 2),
                List.of(
                        findings.details().get("worst_input"),
                        findings.details().get("worst_output")));
    }

    @Test
    void aWeakCouplingCountsAsAThousandthOfItsRowOrColumn() {
        // The peak 1e-7 counts as 1e-3 × min(2, 5).
        assertError(
                1e-5 / 2e-3,
                PRECISION,
                lags(matrix(2, 2, 1e-7, 1, 5)),
                lags(matrix(2, 2, 1e-7 + 1e-5, 1, 5)),
                FrequencyBand.ALL);
    }

    @Test
    void anOutputThatIsZeroBySymmetryIsNoMiss() {
        LinearSystem twins = LinearSystem.of(matrix(2, -3, 1, 1, -3), matrix(2, 1, 1), matrix(2, 1, 1, 1, -1));
        LinearSystem reduced = LinearSystem.of(matrix(1, -2), matrix(1, 1), matrix(2, 2.02, 1e-16));

        assertError(0.01, PRECISION, Systems.rotated(twins, 5), reduced, FrequencyBand.ALL);
    }

    /** The rigid-body poles are exact, moved by rounded data to either side, or damped in proportion to the mass. */
    @ParameterizedTest
    @CsvSource({"0, 0", "0, -1e-5", "1e-4, 1e-5", "6, 0", "6, 1e-4", "6, -1e-4"})
    void aRigidBodyDoesNotHideALostResonance(double damping, double stiffness) {
        LinearSystem kept = sum(mass(damping, stiffness), oscillator(1e-6, 1000, 1e-3));
        LinearSystem full = Systems.rotated(sum(kept, oscillator(5e-7, 5000, 1e-3)), 1);

        assertError(0.5, 1e-3, full, kept, FrequencyBand.ALL);
        assertError(0.5, 1e-3, full, kept, new FrequencyBand(0.01, 2000));
        Findings findings = findings(full, sum(kept, oscillator(5e-7, 5000, 1e-3)), FrequencyBand.ALL);
        assertTrue(error(findings, "band_relative") < 1e-5);
        Messages.assertContains(check(findings, "poles_set_aside").statement(), "2 rigid-body poles");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5})
    void aSoftResonanceOfAStiffFreeBodyIsMeasured(double from) {
        LinearSystem kept = sum(mass(0, 0), oscillator(1e-12, 3e5, 0.01));
        LinearSystem full = Systems.rotated(sum(kept, oscillator(0.01, 6, 0.01)), 3);

        // At 6 rad/s the lost resonance has the gain 0.5, and the rigid body 1/36.
        assertTrue(error(findings(full, kept, new FrequencyBand(from, 100)), "band_relative") > 0.99);
    }

    @Test
    void aSlowLagIsNoRigidBody() {
        // Beside the peak 1e4 + 1, the resonance reaches 1 / (2 × 0.05 √(1 − 0.05²)).
        assertError(
                10 / Math.sqrt(0.9975) / 10_001,
                PRECISION,
                sum(lag(1, -1e-4), oscillator(1, 10, 0.05)),
                lag(1, -1e-4),
                FrequencyBand.ALL);
        assertError(1 / (1e6 + 1), PRECISION, sum(lag(1, -1e-6), lag(1, -1)), lag(1, -1e-6), FrequencyBand.ALL);
    }

    @Test
    void anAntisymmetricSensorOnASymmetricChainIsNoMiss() {
        for (int masses = 10; masses <= 32; masses += 2) {
            DenseMatrix a = new DenseMatrix(2 * masses, 2 * masses);
            DenseMatrix b = new DenseMatrix(2 * masses, 1);
            DenseMatrix c = new DenseMatrix(2, 2 * masses);
            for (int i = 0; i < masses; i++) {
                a.set(i, masses + i, 1);
                a.set(masses + i, masses + i, -2);
                for (int j = Math.max(0, i - 1); j < Math.min(masses, i + 2); j++) {
                    a.set(masses + i, j, i == j ? -2e4 : 1e4);
                }
                b.set(masses + i, 0, 1);
            }
            c.set(0, 2, 1);
            c.set(1, 2, 1);
            c.set(1, masses - 3, -1);
            LinearSystem chain = LinearSystem.of(a, b, c);

            assertTrue(
                    error(findings(chain, Systems.rotated(chain, masses), FrequencyBand.ALL), "band_relative") < 1e-6,
                    masses + " masses");
        }
    }

    @Test
    void aWrongMassOfANearlyFreeBodyIsSeen() {
        LinearSystem heavier = LinearSystem.of(mass(1e-2, 1e-4).a(), matrix(2, 0, 0.8), matrix(1, 1, 0));
        LinearSystem resonance = oscillator(1e-6, 1000, 1e-3);

        assertError(0.2, 1e-3, sum(mass(1e-2, 1e-4), resonance), sum(heavier, resonance), FrequencyBand.ALL);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-10})
    void anUndampedPoleDoesNotHideTheRest(double damping) {
        LinearSystem undamped = oscillator(1, 1, damping);
        LinearSystem full = sum(undamped, oscillator(1, 100, 0.01));

        assertError(0.25, 1e-4, full, sum(undamped, oscillator(0.75, 100, 0.01)), FrequencyBand.ALL);
        Messages.assertContains(
                check(findings(full, full, FrequencyBand.ALL), "poles_set_aside")
                        .statement(),
                "2 undamped poles");
    }

    @Test
    void anUnstablePoleOffTheAxisBelongsToThePeak() {
        // 3/(s − 1) + 1/(s + 1) = (4s + 2)/(s² − 1) peaks at ω² = 1/2 with √12 / 1.5.
        assertError(1.5 / Math.sqrt(12), PRECISION, sum(lag(3, 1), lag(1, -1)), lag(3, 1), FrequencyBand.ALL);
    }

    @Test
    void aDiscreteBandEndsAtTheNyquistFrequency() {
        LinearSystem full = lag(1, -0.5).withSampleTime(0.1);
        LinearSystem reduced = lag(1, -0.5).withD(matrix(1, 0.1)).withSampleTime(0.1);

        // The gain 1 / |z + 0.5| is 2 at z = −1, and 1/√1.25 at z = i.
        assertError(0.05, PRECISION, full, reduced, new FrequencyBand(0, 100));
        assertError(0.1 * Math.sqrt(1.25), PRECISION, full, reduced, new FrequencyBand(0, 2.5));
        assertEquals(
                "from 0 to 5 Hz, the Nyquist frequency",
                findings(full, reduced, new FrequencyBand(0, 100))
                        .accuracies()
                        .get(0)
                        .scope());
        TestContext context = Systems.context();
        assertEquals(
                Map.of(),
                validate(full, reduced, new FrequencyBand(6, 7), context).findings());
        Messages.assertContains(context.warnings().get(0), "above the Nyquist frequency, 5.00 Hz");
    }

    @Test
    void directSolvesExposeAMeasurementThatRestsOnOtherMatrices() {
        LinearSolver honest = Systems.context().solver(LinearSolver.class);
        // The solver sees the full model's pole at −0.5, and the Schur form has it at −1.
        LinearSolver other = new LinearSolver() {
            @Override
            public Pencil analyse(Matrix a, Matrix e) {
                return honest.analyse(a, e);
            }

            @Override
            public Pencil analyse(Matrix a) {
                return honest.analyse(a.numRows() == 2 ? matrix(2, -0.5, 0, 0, -1000) : a);
            }
        };

        Findings findings = validate(
                        sum(lag(1, -1), lag(1e-3, -1000)), lag(1, -1), FrequencyBand.ALL, new TestContext(other))
                .findings()
                .get("small");

        assertFalse(check(findings, "direct_solves").passed());
        assertEquals(1, error(findings, "band_relative"), 1e-3);
        assertEquals(1, error(findings, "hinf"), 1e-3);
    }

    @Test
    void withoutASolverTheErrorIsUnconfirmed() {
        Findings findings = validate(lag(1, -1), lag(0.99, -1), FrequencyBand.ALL, new TestContext())
                .findings()
                .get("small");

        assertEquals(0.01, error(findings, "band_relative"), 1e-9);
        assertTrue(findings.accuracies().get(0).caveat().isPresent());
    }

    @Test
    void theTableListsEveryChannelWorstFirst() {
        Report.Table table = validate(
                        lags(matrix(2, 1, 2, 3, 4)),
                        lags(matrix(2, 1.01, 2.4, 3, 4.2)),
                        new FrequencyBand(0, 2000),
                        Systems.context())
                .tables()
                .get(0);

        assertEquals("Errors per channel from 0 to 2,000 Hz", table.title());
        assertEquals(
                List.of("small", "u2 → y1", "20.0%", "0 Hz", "2.00"),
                table.rows().get(0));
        assertEquals(
                List.of("u2 → y1", "u2 → y2", "u1 → y1", "u1 → y2"),
                table.rows().stream().map(row -> row.get(1)).toList());
    }

    @Test
    void manyPortsGiveTheErrorsOfTheOneChannelThatDiffers() {
        Random random = new Random(4);
        int ports = 70;
        LinearSystem background = sum(IntStream.range(0, 120)
                .mapToObj(k -> LinearSystem.of(
                        matrix(1, -1.0 - k),
                        Dense.scaled(1e-3, Systems.random(1, ports, random)),
                        Systems.random(ports, 1, random)))
                .toArray(LinearSystem[]::new));
        DenseMatrix b = new DenseMatrix(2, ports);
        DenseMatrix c = new DenseMatrix(ports, 2);
        b.set(1, 41, 37);
        c.set(12, 0, 1);
        LinearSystem resonance = LinearSystem.of(oscillator(1, 37, 1e-5).a(), b, c);
        LinearSystem weaker = LinearSystem.of(resonance.a(), b, Dense.scaled(0.9, c));
        LinearSystem full = sum(background, resonance);
        assertTrue(SplitSystem.of(full).whole().hasManyPorts());

        Findings findings = findings(full, sum(background, weaker), FrequencyBand.ALL);

        assertEquals(0.1 / 2e-5, error(findings, "hinf"), 1e-5 * 0.1 / 2e-5);
        assertEquals(0.1, error(findings, "band_relative"), PRECISION);
        assertEquals(
                List.of(42, 13),
                List.of(
                        findings.details().get("worst_input"),
                        findings.details().get("worst_output")));
    }

    @Test
    void theIteratedGainOfALargeResponseIsItsLargestSingularValue() {
        Random random = new Random(9);
        DenseMatrix re = Systems.random(60, 45, random);
        DenseMatrix im = Systems.random(60, 45, random);
        DenseMatrix real = Dense.transpose(Dense.joinColumns(
                Dense.transpose(Dense.joinColumns(re, Dense.scaled(-1, im))),
                Dense.transpose(Dense.joinColumns(im, re))));
        double expected = Svd.valuesOf(real)[0];

        assertEquals(expected, LargestGain.of(new Response(re, im)).orElseThrow(), 1e-10 * expected);
    }

    @Test
    void theErrorDoesNotDependOnUnits() {
        Random random = new Random(16);
        for (int trial = 0; trial < 8; trial++) {
            LinearSystem kept = Systems.modal(3, 2, 3, 1e-3, random);
            LinearSystem full = sum(kept, Systems.modal(2, 2, 3, 1e-3, random)).withD(kept.d());
            double expected = error(findings(full, kept, new FrequencyBand(0.02, 1)), "band_relative");
            double time = Math.pow(10, random.nextDouble(-9, 9));
            double gain = Math.pow(10, random.nextDouble(-12, 12));

            assertError(
                    expected,
                    PRECISION,
                    rescaled(full, time, gain, random),
                    rescaled(kept, time, gain, random),
                    new FrequencyBand(0.02 * time, time));
        }
    }

    private static LinearSystem rescaled(LinearSystem system, double rate, double gain, Random random) {
        DenseMatrix units = new DenseMatrix(system.order(), system.order());
        DenseMatrix inverse = units.copy();
        for (int i = 0; i < system.order(); i++) {
            units.set(i, i, Math.pow(10, random.nextDouble(-9, 9)));
            inverse.set(i, i, 1 / units.get(i, i));
        }
        return LinearSystem.of(
                        Dense.scaled(rate, Dense.product(inverse, Dense.product(system.a(), units))),
                        Dense.scaled(rate, Dense.product(inverse, system.b())),
                        Dense.scaled(gain, Dense.product(system.c(), units)))
                .withD(Dense.scaled(gain, system.d()));
    }
}
