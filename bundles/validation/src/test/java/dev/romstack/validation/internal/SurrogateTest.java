package dev.romstack.validation.internal;

import static dev.romstack.validation.internal.Systems.check;
import static dev.romstack.validation.internal.Systems.detail;
import static dev.romstack.validation.internal.Systems.error;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.Entries;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NoOptions;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.Reduction;
import dev.romstack.api.SparseBuilder;
import dev.romstack.api.Validation;
import dev.romstack.api.Validation.Findings;
import dev.romstack.linalg.Dense;
import dev.romstack.sparse.internal.DirectSolverFactory;
import dev.romstack.testkit.TestContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;

/** Large sparse models whose responses are known in closed form. */
class SurrogateTest {
    /** More than dense matrices allow. */
    private static final int LARGE = 24_000;

    private final TestContext context =
            new TestContext(new DirectSolverFactory().create(new NoOptions(), new TestContext()));

    /** The mean of n lags 1 / (s − pole(i)), in parallel with a small system. */
    private static LinearSystem lags(int n, IntToDoubleFunction pole, LinearSystem extra) {
        int order = n + extra.order();
        SparseBuilder a = new SparseBuilder(order, order);
        DenseMatrix b = new DenseMatrix(order, 1);
        DenseMatrix c = new DenseMatrix(1, order);
        for (int i = 0; i < n; i++) {
            a.add(i, i, pole.applyAsDouble(i));
            b.set(i, 0, 1 / Math.sqrt(n));
            c.set(0, i, 1 / Math.sqrt(n));
        }
        Entries.forEach(extra.a(), (i, j, value) -> a.add(n + i, n + j, value));
        Dense.setBlock(b, n, 0, Dense.copyOf(extra.b()));
        Dense.setBlock(c, 0, n, Dense.copyOf(extra.c()));
        return LinearSystem.of(a.build(), b, c);
    }

    @Test
    void theNormOfManyLagsIsTheirStaticGain() {
        double gain = 0;
        for (int i = 1; i <= LARGE; i++) {
            gain += 1.0 / i / LARGE;
        }

        Validation validation = validate(lags(LARGE, i -> -1.0 - i, Systems.zero(1, 1)), Systems.zero(1, 1));

        Findings findings = validation.findings().get("small");
        assertEquals(gain, error(findings, "hinf"), 1e-9 * gain);
        assertTrue(check(findings, "surrogate").passed());
        assertTrue(detail(findings, "surrogate_error") < 1e-8 * gain);
        assertEquals(3, validation.charts().size());
        assertTrue(validation.charts().get(0).caption().contains("surrogate"));
        assertEquals(List.of(), context.warnings());
    }

    /** Off its peak, which is a millionth of its frequency wide, the resonance is a billionth of the response. */
    @Test
    void aFaintNarrowResonanceIsNotMissed() {
        LinearSystem resonance = Systems.oscillator(1e-9, 3, 1e-6);
        LinearSystem full = lags(LARGE, i -> i % 2 == 0 ? -1 : -50, resonance);

        Findings findings = validate(full, Systems.sum(Systems.lag(0.5, -1), Systems.lag(0.5, -50)))
                .findings()
                .get("small");

        assertEquals(5e-4, error(findings, "hinf"), 5e-8);
        assertEquals(3, detail(findings, "hinf_frequency"), 1e-5);
        assertTrue(check(findings, "surrogate").passed());
    }

    @Test
    void aDiscreteModelPeaksAtTheNyquistFrequency() {
        int n = 2000;
        IntToDoubleFunction pole = i -> -0.9 * i / n;
        double gain = 0;
        for (int i = 0; i < n; i++) {
            gain += 1 / (1 + pole.applyAsDouble(i)) / n;
        }
        LinearSystem full = lags(n, pole, Systems.zero(1, 1)).withSampleTime(0.1);

        Findings findings = validate(full, Systems.zero(1, 1).withSampleTime(0.1))
                .findings()
                .get("small");

        assertEquals(gain, error(findings, "hinf"), 1e-9 * gain);
        assertEquals(10 * Math.PI, detail(findings, "hinf_frequency"), 1e-9);
        assertTrue(check(findings, "surrogate").passed());
    }

    @Test
    void aWrongSurrogateFailsItsCheck() {
        LinearSystem full = lags(2000, i -> -1, Systems.zero(1, 1));
        Surrogate wrong = new Surrogate(SplitSystem.of(Systems.lag(1.1, -1)), 1e-10, 1e-12);
        ErrorMeter.Result result = ErrorMeter.measure(wrong.system(), List.of(), context);

        Findings findings = SurrogateCheck.of(wrong, new DirectResponse(full), result, context)
                .explained(new Findings(List.of(), List.of(), Map.of()), Optional.empty());

        assertFalse(check(findings, "surrogate").passed());
        assertEquals(0.1, detail(findings, "surrogate_error"), 1e-12);
    }

    @Test
    void anUnstableModelFallsBackToDenseMatricesOrIsNotValidated() {
        LinearSystem growing = Systems.lag(1, 2);

        Findings findings =
                validate(lags(1000, i -> -1, growing), growing).findings().get("small");
        Validation refused = validate(lags(LARGE, i -> -1, growing), growing);

        assertEquals(1, error(findings, "hinf"), 1e-9);
        assertFalse(findings.details().containsKey("surrogate_order"));
        assertEquals(Map.of(), refused.findings());
        assertTrue(context.warnings().get(0).contains("not validated. Low-rank ADI failed"));
    }

    @Test
    void everythingAboutANonlinearModelNamesItsLinearPart() {
        record Cubic(LinearSystem linearPart) implements NonlinearSystem {
            @Override
            public void addNonlinearTerm(double[] x, double[] sum) {
                sum[0] -= x[0] * x[0] * x[0];
            }

            @Override
            public void jacobian(double[] x, Entries.Visitor entries) {
                entries.accept(0, 0, -3 * x[0] * x[0]);
            }
        }

        Validation validation = validate(new Cubic(Systems.lag(2, -1)), Systems.lag(1, -1));

        Findings findings = validation.findings().get("small");
        assertEquals(1, error(findings, "hinf"), 1e-12);
        assertEquals(true, findings.details().get("hinf_of_linear_part"));
        assertTrue(findings.errors().stream().allMatch(error -> error.label().contains("linear part")));
        assertTrue(check(findings, "stability").statement().contains("linear part"));
        assertTrue(validation.charts().get(0).title().contains("linear part"));
    }

    private Validation validate(Model full, LinearSystem reduced) {
        return new FrequencyValidator()
                .validate(full, Map.of("small", Reduction.of(reduced)), Systems.DEFAULTS, context);
    }
}
