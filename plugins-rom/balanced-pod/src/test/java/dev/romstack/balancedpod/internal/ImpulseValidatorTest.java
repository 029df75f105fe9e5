package dev.romstack.balancedpod.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NoOptions;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation;
import dev.romstack.linalg.Dense;
import java.util.List;
import java.util.Map;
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
    }

    private static Validation.Findings validate(Model full, LinearSystem reduced) {
        assertTrue(new ImpulseValidator().accepts(full, reduced));
        return new ImpulseValidator()
                .validate(full, Map.of("rom", Reduction.of(reduced)), new NoOptions(), Cases.context())
                .findings()
                .get("rom");
    }
}
