package dev.romstack.validation.internal;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static dev.romstack.validation.internal.Systems.check;
import static dev.romstack.validation.internal.Systems.error;
import static dev.romstack.validation.internal.Systems.lag;
import static dev.romstack.validation.internal.Systems.matrix;
import static dev.romstack.validation.internal.Systems.oscillator;
import static dev.romstack.validation.internal.Systems.rotated;
import static dev.romstack.validation.internal.Systems.sum;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.ImpulseResponses;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation.Findings;
import dev.romstack.api.Validation.Measure;
import dev.romstack.testkit.TestContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceDistancesTest {
    private static final String KEY = "distance_to_reference";
    private static final LinearSystem LAG = lag(1, -1);

    private final TestContext context = new TestContext();

    private Map<String, Findings> validate(Model full, LinearSystem best, LinearSystem other, String reference) {
        assertTrue(new FrequencyValidator().accepts(full, other));
        return new FrequencyValidator()
                .validate(
                        full,
                        new TreeMap<>(Map.of("best", Reduction.of(best), "other", Reduction.of(other))),
                        new FrequencyOptions(
                                Optional.empty(), 0.1, Optional.empty(), Optional.empty(), Optional.of(reference)),
                        context)
                .findings();
    }

    private Findings other(LinearSystem best, LinearSystem other) {
        return validate(best, best, other, "best").get("other");
    }

    private static List<String> keys(Findings findings) {
        return findings.errors().stream().map(Measure::key).toList();
    }

    @Test
    void theDistanceFollowsTheErrorsOfEveryOtherReduction() {
        Map<String, Findings> found = validate(LAG, lag(0.9, -1), lag(0.7, -1), "best");
        assertEquals(List.of("hinf", "hinf_relative", "band_relative"), keys(found.get("best")));
        assertEquals(List.of("hinf", "hinf_relative", "band_relative", KEY), keys(found.get("other")));
        assertEquals(0.3, error(found.get("other"), "hinf"), 1e-14);
        assertEquals(0.2, error(found.get("other"), KEY), 1e-14);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 5e-3, 1e-6})
    void anUnstableResonanceHasThePeakOfItsMirrorImage(double zeta) {
        LinearSystem unstable = rotated(sum(LAG, oscillator(1, 1.684, -zeta)), 1);
        double peak = 1 / (2 * zeta * Math.sqrt(1 - zeta * zeta));
        Findings found = other(LAG, unstable);
        assertEquals(List.of(KEY), keys(found));
        assertFalse(check(found, "stability").passed());
        assertEquals(peak, error(found, KEY), 1e-8 * peak);
        assertEquals(peak, error(other(unstable, LAG), KEY), 1e-8 * peak);
    }

    @Test
    void inDiscreteTimeItIsTakenOnTheUnitCircle() {
        // 1 / (z + 1.25) is largest at z = −1.
        LinearSystem best = lag(1, 0.5);
        Findings found =
                other(best.withSampleTime(0.1), sum(best, lag(1, -1.25)).withSampleTime(0.1));
        assertEquals(4, error(found, KEY), 1e-13);
    }

    @Test
    void aSharedIntegratorCancels() {
        Findings found = other(sum(lag(1, 0), LAG), rotated(sum(lag(1, 0), lag(0.75, -1)), 2));
        assertEquals(0.25, error(found, KEY), 1e-12);
    }

    @Test
    void anyOtherPoleOnTheAxisLeavesNoDistance() {
        LinearSystem doubleIntegrator = LinearSystem.of(matrix(2, 0, 1, 0, 0), matrix(2, 0, 1), matrix(1, 1, 0));
        for (LinearSystem marginal : List.of(lag(1, 0), oscillator(1, 3, 0), doubleIntegrator)) {
            assertEquals(List.of(), keys(other(LAG, marginal)));
            for (int seed = 0; seed < 5; seed++) {
                assertEquals(List.of(), keys(other(LAG, rotated(sum(LAG, marginal), seed))));
            }
        }
        assertContains(context.warnings().toString(), "other has a pole on the frequency axis");
    }

    private record Table(DenseMatrix values, int inputs, int outputs) implements ImpulseResponses.Measured {
        @Override
        public double[] times() {
            return new double[] {0, 1, 2};
        }
    }

    @Test
    void itNeedsNoMatricesOfTheFullModel() {
        Findings found = validate(new Table(matrix(1, 4, 2, 1), 1, 1), LAG, lag(0.7, -1), "best")
                .get("other");
        assertEquals(List.of(KEY), keys(found));
        assertEquals(0.3, error(found, KEY), 1e-14);
    }

    @Test
    void anUnknownNameIsRefused() {
        assertFails(InputException.class, () -> validate(LAG, LAG, LAG, "bets"), "'bets'", "Choose from: best, other.");
    }
}
