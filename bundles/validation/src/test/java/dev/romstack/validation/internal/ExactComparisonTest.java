package dev.romstack.validation.internal;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.validation.internal.Systems.check;
import static dev.romstack.validation.internal.Systems.detail;
import static dev.romstack.validation.internal.Systems.error;
import static dev.romstack.validation.internal.Systems.lag;
import static dev.romstack.validation.internal.Systems.matrix;
import static dev.romstack.validation.internal.Systems.oscillator;
import static dev.romstack.validation.internal.Systems.sum;
import static dev.romstack.validation.internal.Systems.zero;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.ExactResponse;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation;
import dev.romstack.api.Validation.Check;
import dev.romstack.api.Validation.Findings;
import dev.romstack.api.report.Chart;
import dev.romstack.testkit.TestContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExactComparisonTest {
    /** 1 / (s + 1). */
    private static final DoubleFunction<Complex> LAG = w -> new Complex(1 / (1 + w * w), -w / (1 + w * w));

    private final TestContext context = new TestContext();

    /** The same function from one input to each output. */
    private record Known(DoubleFunction<Complex> g, int outputs, Optional<LinearSystem> discretised)
            implements ExactResponse {
        Known(DoubleFunction<Complex> g) {
            this(g, 1, Optional.empty());
        }

        @Override
        public <S extends Model> Optional<S> as(Class<S> structure) {
            return ExactResponse.super.as(structure).or(() -> discretised.flatMap(system -> system.as(structure)));
        }

        @Override
        public int order() {
            return 1;
        }

        @Override
        public int inputs() {
            return 1;
        }

        @Override
        public void response(double frequency, DenseMatrix real, DenseMatrix imaginary) {
            for (int i = 0; i < outputs; i++) {
                real.set(i, 0, g.apply(frequency).re());
                imaginary.set(i, 0, g.apply(frequency).im());
            }
        }

        @Override
        public Band band() {
            return new Band(1e-2, 1e2);
        }
    }

    private Validation validate(Model full, Reduction reduction) {
        assertTrue(new FrequencyValidator().accepts(full, reduction.model()));
        return new FrequencyValidator().validate(full, Map.of("small", reduction), Systems.DEFAULTS, context);
    }

    private Findings findings(Model full, Reduction reduction) {
        return validate(full, reduction).findings().get("small");
    }

    @Test
    void aPeakBetweenSamplesIsClimbed() {
        // s exp(−s) / ((s + 2)(s + 7)) peaks at √14, with the gain 1/9.
        Known delayed = new Known(w -> {
            double gain = w / Math.hypot(2, w) / Math.hypot(7, w);
            double phase = Math.PI / 2 - w - Math.atan(w / 2) - Math.atan(w / 7);
            return new Complex(gain * Math.cos(phase), gain * Math.sin(phase));
        });
        Findings found = findings(delayed, Reduction.of(zero(1, 1)));
        assertEquals(1.0 / 9, error(found, "hinf"), 1e-14);
        assertEquals(1, error(found, "hinf_relative"), 1e-14);
        assertEquals(Math.sqrt(14), detail(found, "hinf_frequency"), 1e-6);
        assertContains(found.errors().get(0).label(), "discretisation");
    }

    @Test
    void aPeakAtZeroIsFoundOverAllOutputs() {
        LinearSystem reduced = LinearSystem.of(matrix(1, -1), matrix(1, 1), matrix(2, 0.7, 0.6));
        Findings found = findings(new Known(LAG, 2, Optional.empty()), Reduction.of(reduced));
        assertEquals(0.5, error(found, "hinf"), 1e-14);
        assertEquals(0.5 / Math.sqrt(2), error(found, "hinf_relative"), 1e-14);
        assertEquals(0, detail(found, "hinf_frequency"));
        assertFalse(new FrequencyValidator().accepts(new Known(LAG), reduced));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.234e-4, 1.684, 5.678e4})
    void aNarrowResonanceOfTheReducedModelIsFoundInAndOutsideTheBand(double omega) {
        // Output 1 errs by a resonance of height 1, and output 2 by 0.5 / (s + 1), which hides its flanks.
        LinearSystem reduced = LinearSystem.of(
                sum(lag(1, -1), oscillator(1, omega, 1e-7)).a(),
                matrix(3, 1, 0, omega),
                matrix(2, 1, 2e-7, 0, 0.5, 0, 0));
        Findings found = findings(new Known(LAG, 2, Optional.empty()), Reduction.of(reduced));
        assertEquals(Math.hypot(1, 0.5 / Math.hypot(1, omega)), error(found, "hinf"), 1e-7);
        assertEquals(omega, detail(found, "hinf_frequency"), 1e-9 * omega);
    }

    @Test
    void anUnstableModelFailsAndHasNoError() {
        Findings found = findings(new Known(LAG), Reduction.of(lag(1, 0.5)));
        assertEquals(List.of(), found.errors());
        assertFalse(check(found, "stability").passed());
        assertContains(check(found, "stability").statement(), "although the full model is stable");
    }

    @Test
    void theBoundIsHeldToTheDiscretisedModelOnly() {
        Known both = new Known(LAG, 1, Optional.of(lag(0.8, -1)));
        Reduction reduction = Reduction.of(lag(0.7, -1));
        Findings found = findings(both, reduction.withErrorBound(0.15));
        assertEquals(0.3, error(found, "hinf"), 1e-14);
        assertEquals(0.1, detail(found, "hinf_discretised"), 1e-14);
        assertEquals(1, detail(found, "hinf_norm"), 1e-14);
        assertTrue(check(found, "error_bound").passed());
        assertContains(check(found, "error_bound").statement(), "discretised model", "0.100");
        assertFalse(check(findings(both, reduction.withErrorBound(0.05)), "error_bound")
                .passed());
        assertEquals(
                List.of("stability"),
                findings(new Known(LAG), reduction.withErrorBound(0.05)).checks().stream()
                        .map(Check::key)
                        .toList());
    }

    @Test
    void theDiscretisedModelIsNeededOnlyForBounds() {
        Known singular = new Known(LAG, 1, Optional.of(lag(1, -1).withE(matrix(1, 0))));
        Reduction reduction = Reduction.of(lag(0.7, -1));
        assertEquals(0.3, error(findings(singular, reduction), "hinf"), 1e-14);
        assertFalse(context.warnings().toString().contains("bounds"));
        assertEquals(0.3, error(findings(singular, reduction.withErrorBound(1)), "hinf"), 1e-14);
        assertContains(context.warnings().toString(), "bounds were not checked");
    }

    @Test
    void thePlotsShowTheExactCurveOverItsBandAndNoBound() {
        Known both = new Known(LAG, 1, Optional.of(lag(0.8, -1)));
        List<Chart> charts =
                validate(both, Reduction.of(lag(0.7, -1)).withErrorBound(1)).charts();
        Chart.Series exact = charts.get(0).series().get(0);
        assertEquals("Exact", exact.name());
        assertEquals(1e-2, Systems.angular(exact)[0], 1e-15);
        assertEquals(1e2, Systems.angular(exact)[Systems.angular(exact).length - 1], 1e-12);
        assertEquals(1, charts.get(2).series().size());
        for (int i = 0; i < Systems.angular(exact).length; i++) {
            assertEquals(1 / Math.hypot(1, Systems.angular(exact)[i]), exact.y()[i], 1e-14);
            assertEquals(0.3 * exact.y()[i], charts.get(2).series().get(0).y()[i], 1e-14);
        }
    }

    @Test
    void aResponseThatIsNotFiniteGivesAWarningAndNoFigure() {
        Known broken = new Known(w -> new Complex(Math.sin(w) / w, 0));
        assertEquals(Map.of(), validate(broken, Reduction.of(lag(1, -1))).findings());
        assertContains(context.warnings().toString(), "not finite at 0 Hz");
    }
}
