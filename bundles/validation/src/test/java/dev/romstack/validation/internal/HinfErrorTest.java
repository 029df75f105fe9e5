package dev.romstack.validation.internal;

import static dev.romstack.validation.internal.Systems.againstZero;
import static dev.romstack.validation.internal.Systems.detail;
import static dev.romstack.validation.internal.Systems.error;
import static dev.romstack.validation.internal.Systems.findings;
import static dev.romstack.validation.internal.Systems.lag;
import static dev.romstack.validation.internal.Systems.matrix;
import static dev.romstack.validation.internal.Systems.oscillator;
import static dev.romstack.validation.internal.Systems.rotated;
import static dev.romstack.validation.internal.Systems.sum;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.LinearSystem;
import dev.romstack.api.Validation.Findings;
import dev.romstack.api.Validation.Measure;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Eigenvalues;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HinfErrorTest {
    @ParameterizedTest
    @CsvSource({"3, 0.3", "3, 1e-3", "1e-40, 1e-6", "1e40, 1e-6", "0.7, 1e-10"})
    void resonanceHasItsClosedFormPeak(double omega, double zeta) {
        // Given in Schur form: computing that form moves the peak by ε/ζ, which would hide the search's own accuracy.
        double damped = omega * Math.sqrt(1 - zeta * zeta);
        DenseMatrix a = matrix(2, -zeta * omega, damped, -damped, -zeta * omega);

        Findings findings = againstZero(LinearSystem.of(a, matrix(2, 0, omega), matrix(1, 2 * omega / damped, 0)));

        double peak = 1 / (zeta * Math.sqrt(1 - zeta * zeta));
        assertEquals(peak, error(findings, "hinf"), 1e-10 * peak);
        assertEquals(peak, detail(findings, "hinf_norm"), 1e-10 * peak);
        assertEquals(1, error(findings, "hinf_relative"), 1e-10);
        assertEquals(
                omega * Math.sqrt(1 - 2 * zeta * zeta),
                detail(findings, "hinf_frequency"),
                1e-5 * zeta * omega + 1e-15 * omega);
        assertTrue(detail(findings, "hinf_tolerance") <= 1e-6);
    }

    /** The larger order is beyond the level-set pass, so sampling alone must find the needle. */
    @ParameterizedTest
    @ValueSource(ints = {10, 230})
    void findsTheOneNeedleThatIsSlightlyHigherThanTheOthers(int modes) {
        double zeta = 1e-7;
        LinearSystem full = rotated(
                sum(IntStream.range(0, modes)
                        .mapToObj(k -> oscillator(2 * zeta * (k == 7 ? 1.003 : 1), 1 + 0.0371 * k, zeta))
                        .toArray(LinearSystem[]::new)),
                1);

        Findings findings = againstZero(full);

        assertEquals(1.003, error(findings, "hinf"), 1e-6);
        assertEquals(1 + 0.0371 * 7, detail(findings, "hinf_frequency"), 1e-9);
    }

    @Test
    void findsANeedleThatOnlyTheReducedModelHas() {
        Findings findings = findings(lag(1, -1), rotated(sum(lag(1, -1), oscillator(1e-8, 37, 1e-7)), 2));

        assertEquals(0.05, error(findings, "hinf"), 1e-8);
        assertEquals(37, detail(findings, "hinf_frequency"), 1e-7);
    }

    @Test
    void findsTheErrorOfAResonanceThatMovedByItsOwnWidth() {
        // Near resonance G = 1 / (2ζ(x + i)); the copy is shifted by one in x, and the error peaks midway at 0.8 / 2ζ.
        double zeta = 1e-7;
        Findings findings = findings(oscillator(1, 5, zeta), oscillator(1, 5 * (1 + zeta), zeta));

        assertEquals(0.8, error(findings, "hinf_relative"), 1e-6);
    }

    @Test
    void peakAtZeroFrequencyWithAMassMatrix() {
        LinearSystem full = LinearSystem.of(matrix(2, -2, 1, 1, -2), matrix(2, 1, 0), matrix(1, 1, 0))
                .withE(matrix(2, 4, 1, 1, 4));

        Findings findings = againstZero(full);

        assertEquals(2.0 / 3, error(findings, "hinf"), 1e-14);
        assertEquals(0, detail(findings, "hinf_frequency"));
    }

    @Test
    void roundingDoesNotMoveTheSmallErrorsPeakAwayFromZero() {
        LinearSystem reduced = sum(lag(1, -1), lag(3, -2), lag(-1, -7));
        for (int seed = 0; seed < 10; seed++) {
            Findings findings = findings(rotated(sum(reduced, lag(1e-5, -10)), seed), reduced);

            assertEquals(0, detail(findings, "hinf_frequency"));
        }
    }

    @Test
    void peakAtInfinityHasNoFrequency() {
        // The error is 1/(s + 1) − 1 = −s/(s + 1).
        Findings findings = findings(lag(1, -1), Systems.zero(1, 1).withD(matrix(1, 1)));

        assertEquals(1, error(findings, "hinf"), 1e-14);
        assertFalse(findings.details().containsKey("hinf_frequency"));
    }

    @ParameterizedTest
    @CsvSource({"0.999999, 0", "-0.999999, 31.41592653589793"})
    void discreteLagPeaksAtZeroOrAtNyquist(double pole, double frequency) {
        Findings findings = againstZero(lag(1, pole).withSampleTime(0.1));

        assertEquals(1e6, error(findings, "hinf"), 1e-3);
        assertEquals(frequency, detail(findings, "hinf_frequency"), 1e-12);
    }

    @Test
    void discreteResonanceHasItsClosedFormPeak() {
        // 1 / (z² − 2r cos φ z + r²) peaks at 1 / ((1 − r²) sin φ).
        double r = 1 - 1e-6;
        LinearSystem full =
                LinearSystem.of(matrix(2, 0, 1, -r * r, 2 * r * Math.cos(2)), matrix(2, 0, 1), matrix(1, 1, 0));

        Findings findings = againstZero(full.withSampleTime(0.5));

        assertEquals(1, error(findings, "hinf") * (1 - r * r) * Math.sin(2), 1e-8);
        assertEquals(4, detail(findings, "hinf_frequency"), 1e-8);
    }

    @Test
    void findsThePassBandOfALongFilterWhosePolesAreAllZero() {
        int taps = 420;
        DenseMatrix delay = new DenseMatrix(taps, taps);
        Dense.setBlock(delay, 0, 1, Dense.identity(taps - 1));
        DenseMatrix b = new DenseMatrix(taps, 1);
        b.set(taps - 1, 0, 1);
        double[] c =
                IntStream.range(0, taps).mapToDouble(k -> Math.cos(1.234 * k)).toArray();
        double expected = 0;
        for (double theta = 1.23; theta < 1.24; theta += 1e-6) {
            double re = 0;
            double im = 0;
            for (int k = 0; k < taps; k++) {
                re += c[k] * Math.cos(k * theta);
                im += c[k] * Math.sin(k * theta);
            }
            expected = Math.max(expected, Math.hypot(re, im));
        }

        Findings findings = againstZero(LinearSystem.of(delay, b, matrix(1, c)).withSampleTime(1));

        assertEquals(expected, error(findings, "hinf"), 1e-8 * expected);
    }

    @Test
    void allPassHasItsFlatGain() {
        // (s² − 2ζωs + ω²) / (s² + 2ζωs + ω²), where every frequency is a peak.
        LinearSystem resonance = oscillator(1, 2, 1e-3);
        LinearSystem allPass = LinearSystem.of(resonance.a(), resonance.b(), matrix(1, 0, -4e-3))
                .withD(matrix(1, 1));

        assertEquals(1, error(againstZero(allPass), "hinf"), 1e-11);
    }

    @Test
    void zeroModelHasNoRelativeError() {
        Findings findings = againstZero(lag(0, -1));

        assertEquals(
                List.of("hinf", "band_relative"),
                findings.errors().stream().map(Measure::key).toList());
        assertEquals(0, error(findings, "hinf"));
    }

    @Test
    void staticGainsDifferByTheLargestSingularValue() {
        assertEquals(Math.sqrt(45), error(againstZero(Systems.zero(2, 2).withD(matrix(2, 3, 0, 4, 5))), "hinf"), 1e-14);
    }

    @Test
    void isAttainedAndNeverExceededByDirectSolves() {
        Random random = new Random(3);
        for (int trial = 0; trial < 25; trial++) {
            LinearSystem modal =
                    Systems.modal(1 + random.nextInt(12), 1 + random.nextInt(3), 1 + random.nextInt(3), 1e-6, random);
            DenseMatrix e = Dense.shifted(Systems.random(modal.order(), modal.order(), random), 6);
            LinearSystem full = LinearSystem.of(Dense.product(e, modal.a()), Dense.product(e, modal.b()), modal.c())
                    .withD(modal.d())
                    .withE(e);

            Findings findings = againstZero(full);

            double measured = error(findings, "hinf");
            double frequency = (Double) findings.details().getOrDefault("hinf_frequency", 1e30);
            assertEquals(measured, Systems.directGain(full, 0, frequency), 1e-7 * measured);
            Eigenvalues poles = Eigenvalues.of(modal.a());
            for (int i = 0; i < poles.size(); i += 2) {
                for (double offset = -3; offset <= 3; offset += 0.125) {
                    double w = poles.imaginary(i) + offset * poles.real(i);
                    assertTrue(Systems.directGain(full, 0, w) <= (1 + 1e-7) * measured, "trial " + trial);
                }
            }
        }
    }
}
