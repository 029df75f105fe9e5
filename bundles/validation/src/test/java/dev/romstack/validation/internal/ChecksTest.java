package dev.romstack.validation.internal;

import static dev.romstack.validation.internal.Systems.check;
import static dev.romstack.validation.internal.Systems.error;
import static dev.romstack.validation.internal.Systems.findings;
import static dev.romstack.validation.internal.Systems.lag;
import static dev.romstack.validation.internal.Systems.matrix;
import static dev.romstack.validation.internal.Systems.oscillator;
import static dev.romstack.validation.internal.Systems.rotated;
import static dev.romstack.validation.internal.Systems.sum;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.LinearSystem;
import dev.romstack.api.Reduction;
import dev.romstack.api.SparseBuilder;
import dev.romstack.api.Validation;
import dev.romstack.api.Validation.Check;
import dev.romstack.api.Validation.Findings;
import dev.romstack.testkit.TestContext;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChecksTest {
    private final FrequencyValidator validator = new FrequencyValidator();
    private final TestContext context = new TestContext();

    static Stream<LinearSystem> persistentParts() {
        LinearSystem doubleIntegrator = LinearSystem.of(matrix(2, 0, 1, 0, 0), matrix(2, 0, 1), matrix(1, 1, 0));
        return Stream.of(
                lag(1, 0),
                lag(1, 2),
                oscillator(1, 3, 0),
                doubleIntegrator,
                sum(doubleIntegrator, oscillator(1, 3, -0.1)));
    }

    @ParameterizedTest
    @MethodSource("persistentParts")
    void partKeptWholeCancelsFromTheError(LinearSystem kept) {
        LinearSystem full = rotated(sum(kept, lag(1, -1), lag(1, -100)), 1);
        Reduction reduction = Reduction.of(rotated(sum(kept, lag(1, -1)), 2))
                .withSingularValues(new double[] {0.5, 0.005}, kept.order())
                .withErrorBound(0.011);

        Findings findings = findings(full, reduction);

        assertTrue(findings.checks().stream().allMatch(Check::passed), findings::toString);
        assertEquals(0.01, error(findings, "hinf"), 1e-11);
        assertEquals(0.01 / 1.01, error(findings, "hinf_relative"), 1e-11);
        assertEquals(false, findings.details().get("stable"));
    }

    @Test
    void discreteIntegratorKeptWholeCancelsFromTheError() {
        LinearSystem full =
                rotated(sum(lag(1, 1), lag(1, 0.5), lag(0.1, -0.2)), 1).withSampleTime(1);

        Findings findings = findings(full, sum(lag(1, 1), lag(1, 0.5)).withSampleTime(1));

        assertEquals(0.125, error(findings, "hinf"), 1e-12);
    }

    @Test
    void poleThatIsMarginalOnlyBesideTheFullModelsFastOnesCountsAsKept() {
        LinearSystem slow = sum(lag(1, -1e-9), lag(1, -1));

        Findings findings = findings(sum(slow, lag(1e4, -1e6)), slow);

        assertTrue(check(findings, "stability").passed());
        assertEquals(0.01, error(findings, "hinf"), 1e-12);
    }

    @Test
    void tripleIntegratorThatRoundingScatteredIsNotConfusedWithALessDampedMode() {
        // 1 / (s³ − 1e-16) has two poles with real part −2.3e-6, further left than the mode's.
        LinearSystem scattered =
                LinearSystem.of(matrix(3, 0, 1, 0, 0, 0, 1, 1e-16, 0, 0), matrix(3, 0, 0, 1), matrix(1, 1, 0, 0));
        LinearSystem reduced = sum(scattered, oscillator(1e-6, 1, 1e-6));

        Findings findings = findings(rotated(sum(reduced, lag(1, -4)), 1), reduced);

        assertEquals(0.25, error(findings, "hinf"), 1e-8);
    }

    @Test
    void hiddenUnstableModeMayBeLeftOut() {
        Findings findings = findings(rotated(sum(lag(0, 2), lag(1, -1), lag(1, -4)), 1), lag(1, -1));

        assertEquals(0.25, error(findings, "hinf"), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-6, 5})
    void newPoleThatDoesNotDecayFailsAndHasNoError(double pole) {
        Reduction reduction = Reduction.of(sum(lag(1, -1), lag(1e-20, pole))).withErrorBound(1);

        Findings findings = findings(lag(1, -1), reduction);

        assertFalse(check(findings, "stability").passed());
        assertEquals(List.of(), findings.errors());
        assertEquals(false, findings.details().get("stable"));
    }

    @ParameterizedTest
    @CsvSource({"1.0001, 3", "1, 3.0000001", "1, 7"})
    void alteredUndampedModeFails(double gain, double omega) {
        Findings findings = findings(sum(oscillator(1, 3, 0), lag(1, -1)), sum(oscillator(gain, omega, 0), lag(1, -1)));

        assertFalse(check(findings, "stability").passed());
        assertEquals(List.of(), findings.errors());
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1e-4, -50})
    void stableModelOfAnIntegratorFails(double pole) {
        Findings findings = findings(sum(lag(1, 0), lag(1, -1)), sum(lag(1, pole), lag(1, -1)));

        assertTrue(check(findings, "stability").passed());
        assertFalse(check(findings, "unstable_part").passed());
        assertEquals(List.of(), findings.errors());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.1  | 0.3     | true  | 0.250 at 0 Hz, lies between the first discarded singular value, 0.100, and the bound 0.300.
            0.1  | 0.25    | true  | the bound 0.250
            0.1  | 0.24999 | false | exceeds the bound 0.250 by 1.00e-5
            0.26 | 0.6     | false | lies below the first discarded singular value, 0.260
            """)
    void errorMustLieBetweenTheFirstDiscardedValueAndTheBound(
            double next, double bound, boolean passed, String phrase) {
        Reduction reduction = Reduction.of(lag(1, -1))
                .withSingularValues(new double[] {0.6, next}, 0)
                .withErrorBound(bound);

        Check check = check(findings(sum(lag(1, -1), lag(1, -4)), reduction), "error_bound");

        assertEquals(passed, check.passed());
        assertTrue(check.statement().contains(phrase), check.statement());
    }

    @Test
    void withoutSingularValuesOnlyTheBoundApplies() {
        Check check =
                check(findings(lag(1, -2), Reduction.of(Systems.zero(1, 1)).withErrorBound(7)), "error_bound");

        assertEquals("The largest error, 0.500 at 0 Hz, stays within the bound 7.00.", check.statement());
    }

    @Test
    void copyInOtherCoordinatesPassesABoundOfZeroAtRoundingLevel() {
        LinearSystem full = Systems.modal(15, 2, 3, 1e-6, new Random(1));

        Check check = check(findings(full, Reduction.of(rotated(full, 2)).withErrorBound(0)), "error_bound");

        assertTrue(check.passed() && check.statement().contains("below the rounding level"), check.statement());
    }

    @Test
    void warnsWhenRoundingHidesMuch() {
        LinearSystem stiff = sum(lag(1, -1e-6), lag(1, -1e7));

        validator.validate(stiff, Map.of("small", Reduction.of(lag(1, -1e-6))), Systems.DEFAULTS, context);

        assertTrue(context.warnings().toString().contains("sensitive to rounding"));
    }

    @Test
    void modelTooLargeForDenseMatricesIsLeftUnvalidated() {
        int n = 300_000;
        LinearSystem huge =
                LinearSystem.of(new SparseBuilder(n, n).build(), new DenseMatrix(n, 1), new DenseMatrix(1, n));

        Validation validation =
                validator.validate(huge, Map.of("small", Reduction.of(lag(1, -1))), Systems.DEFAULTS, context);

        assertEquals(new Validation(Map.of(), List.of()), validation);
        assertTrue(context.warnings().toString().contains("not validated. Working on 300000 states"));
    }

    @Test
    void oneUnusableReductionLeavesTheOthersValidated() {
        Map<String, Reduction> reductions = Map.of(
                "singular", Reduction.of(lag(1, -1).withE(matrix(1, 0))),
                "unstable", Reduction.of(lag(1, 1)),
                "half", Reduction.of(lag(0.5, -1)),
                "most", Reduction.of(lag(0.9, -1)));

        Map<String, Findings> findings = validator
                .validate(lag(1, -1), reductions, Systems.DEFAULTS, context)
                .findings();

        assertEquals(Set.of("unstable", "half", "most"), findings.keySet());
        assertEquals(0.5, error(findings.get("half"), "hinf"), 1e-14);
        assertEquals(0.1, error(findings.get("most"), "hinf"), 1e-14);
        assertTrue(context.warnings().toString().contains("of singular was not validated"));
    }

    @Test
    void acceptsOnlyLinearSystemsOfTheSameKind() {
        assertTrue(validator.accepts(lag(1, -1), Systems.zero(1, 1)));
        assertFalse(validator.accepts(lag(1, -1), () -> 1));
        assertFalse(validator.accepts(lag(1, -1), Systems.zero(2, 1)));
        assertFalse(validator.accepts(lag(1, -1), lag(1, 0.5).withSampleTime(1)));
    }

    @Test
    void stopsWhenCancelled() {
        context.cancel();

        assertThrows(
                CancellationException.class, () -> validator.validate(lag(1, -1), Map.of(), Systems.DEFAULTS, context));
    }
}
