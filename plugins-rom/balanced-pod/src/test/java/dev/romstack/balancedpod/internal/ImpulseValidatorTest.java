package dev.romstack.balancedpod.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.FrequencyBand;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation;
import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ImpulseValidatorTest {
    private static final LinearSystem FULL = Cases.lags(1, 2);

    static List<Model> twoLags() {
        return List.of(
                Measurement.of(Measurement.uniform(4000, 20), 1, Measurement::twoLags),
                ThetaModel.of(FULL, 0.5),
                ThetaModel.of(FULL, 0.5).recorded(0.005, 0.005, 20));
    }

    /** The error 1/(s+2) peaks at 1/2, against 3/2; the squared norms of the responses are 1/4 and 17/12. */
    @ParameterizedTest
    @MethodSource("twoLags")
    void measuresALagThatWasLeftOut(Model full) {
        Validation.Findings findings = validate(full, Cases.lags(1));

        assertArrayEquals(
                new double[] {0.5, 1.0 / 3, Math.sqrt(3.0 / 17)},
                findings.errors().stream()
                        .limit(3)
                        .mapToDouble(Validation.Measure::value)
                        .toArray(),
                1e-4);
        assertTrue(findings.checks().stream().allMatch(Validation.Check::passed));
    }

    /** a e^(−d t) sin ωt peaks at a / 2d. */
    @Test
    void findsANarrowPeak() {
        Measurement ringing = Measurement.of(
                Measurement.uniform(50_000, 1000),
                1,
                t -> Math.exp(-t) + 0.01 * Math.exp(-0.01 * t) * Math.sin(7.3 * t));

        assertEquals(0.5, validate(ringing, Cases.lags(1)).errors().get(0).value(), 0.005);
    }

    @Test
    void manyOutputsAreMeasuredThroughTheirFactors() {
        DenseMatrix c = Cases.gaussian(50, 2, new Random(1));
        DenseMatrix first = Dense.block(c, 0, 0, 50, 1);
        LinearSystem lag = LinearSystem.of(Cases.lags(1).a(), Dense.identity(1), first);

        Validation.Findings findings = validate(ThetaModel.of(LinearSystem.of(FULL.a(), FULL.b(), c), 0.5), lag);

        assertEquals(
                Dense.norm(Dense.block(c, 0, 1, 50, 1)) / 2,
                findings.errors().get(0).value(),
                1e-3);
    }

    @Test
    void anUnstableModelFails() {
        Validation.Findings findings = validate(twoLags().get(0), Cases.lags(-0.1));

        assertFalse(findings.checks().get(0).passed());
        assertEquals(List.of(), findings.errors());
    }

    @Test
    void leavesModelsWithMatricesToTheFrequencyResponse() {
        assertFalse(new ImpulseValidator().accepts(FULL, Cases.lags(1)));
        assertEquals(
                Optional.empty(),
                new ImpulseValidator()
                        .meter(FULL, new ImpulseValidator.Options(0.1, Optional.empty()))
                        .weights(Cases.context()));
    }

    /** The error 1/(s+2) and the response 1/(s+1) + 1/(s+2) both fall, so they peak at the band's lower end, s = 2i. */
    @ParameterizedTest
    @MethodSource("twoLags")
    void theBandIsHonouredAndOnlyARunOfTheModelCanMeetATarget(Model full) {
        Validation.Findings all = validate(full, Cases.lags(1));
        Validation.Findings above = validate(full, Cases.lags(1), new FrequencyBand(1 / Math.PI, 10));

        assertEquals(1.0 / 3, bandError(all), 1e-4);
        assertEquals(Math.sqrt(3.0 / 17), all.accuracies().get(1).error(), 1e-4);
        assertEquals(Math.sqrt(5) / 5, bandError(above), 1e-4);
        assertEquals(1, above.accuracies().size());
        assertEquals(
                full instanceof ThetaModel, above.accuracies().get(0).caveat().isEmpty());
    }

    /** Only y2 misses its second lag, which is 1e-9 of the first channel. Input 2 is in units 1e13 times smaller. */
    @Test
    void aChannelInSmallUnitsCountsInFull() {
        DenseMatrix b = Cases.matrix(new double[] {1, 1e-13}, new double[] {1, 2e-13});
        LinearSystem full = LinearSystem.of(FULL.a(), b, Cases.matrix(new double[] {1, 0}, new double[] {1e-9, 1e-9}));
        LinearSystem first = LinearSystem.of(
                Cases.lags(1).a(), Dense.block(b, 0, 0, 1, 2), Dense.block(Dense.copyOf(full.c()), 0, 0, 2, 1));

        assertEquals(1.0 / 3, bandError(validate(ThetaModel.of(full, 0.5), first)), 1e-4);
    }

    /** a e^(−d t) sin ωt peaks at a / 2d, here 1e5 times above the slow pole and 10% wide. */
    @Test
    void findsAFastResonanceOnGradedSteps() {
        DenseMatrix a =
                Cases.matrix(new double[] {-1, 0, 0}, new double[] {0, -1e4, 1e5}, new double[] {0, -1e5, -1e4});
        LinearSystem full = LinearSystem.of(
                a,
                Cases.matrix(new double[] {1}, new double[] {0}, new double[] {200}),
                Cases.matrix(new double[] {1, 20, 0}));

        // The response itself peaks at 0, with 1 + a ω / (d² + ω²).
        assertEquals(0.2 / (1 + 0.04 / 1.01), bandError(validate(ThetaModel.of(full, 0.5), Cases.lags(1))), 1e-4);
    }

    /** The added lag 1e-3 / (s + 1e-3) has given only 2% of its gain when the record ends. */
    @Test
    void aPoleThatOutlastsTheSamplesIsCounted() {
        LinearSystem slow = Cases.lags(1, 2, 1e-3);
        LinearSystem reduced = LinearSystem.of(slow.a(), slow.b(), Cases.matrix(new double[] {1, 1, 1e-3}));

        assertEquals(1 / 1.5, bandError(validate(twoLags().get(0), reduced)), 1e-4);
    }

    @Test
    void aBandBeyondTheSamplesIsSaidToBeSo() {
        Model fixed = new ThetaModel(FULL, FULL, 0.5, OptionalDouble.of(0.01));

        for (double from : new double[] {0, 60}) {
            Validation.Accuracy accuracy = validate(fixed, FULL, new FrequencyBand(from, 100))
                    .accuracies()
                    .get(0);

            assertTrue(accuracy.caveat().orElseThrow().contains("only up to 50.0 Hz"), accuracy::toString);
        }
    }

    private static double bandError(Validation.Findings findings) {
        return findings.errors().stream()
                .filter(error -> error.key().equals("band_relative"))
                .findFirst()
                .orElseThrow()
                .value();
    }

    private static Validation.Findings validate(Model full, LinearSystem reduced, FrequencyBand... band) {
        assertTrue(new ImpulseValidator().accepts(full, reduced));
        return new ImpulseValidator()
                .validate(
                        full,
                        Map.of("rom", Reduction.of(reduced)),
                        new ImpulseValidator.Options(0.1, Arrays.stream(band).findFirst()),
                        Cases.context())
                .findings()
                .get("rom");
    }
}
