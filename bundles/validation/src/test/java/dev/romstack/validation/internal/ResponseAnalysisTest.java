package dev.romstack.validation.internal;

import static dev.romstack.validation.internal.Systems.lag;
import static dev.romstack.validation.internal.Systems.matrix;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.romstack.api.Analysis;
import dev.romstack.api.Checkpoint;
import dev.romstack.api.FrequencyBand;
import dev.romstack.api.ImpulseResponses;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NumericalException;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Variable;
import dev.romstack.testkit.TestContext;
import dev.romstack.testsupport.Messages;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;

class ResponseAnalysisTest {
    private static final Checkpoint NO_CHECKPOINT = new Checkpoint() {
        @Override
        public Optional<Dataset> load() {
            return Optional.empty();
        }

        @Override
        public void save(List<Variable> state) {}
    };

    private final TestContext context = Systems.context();

    private static ResponseOptions at(Double... hertz) {
        return new ResponseOptions(List.of(hertz), Optional.empty(), Optional.empty());
    }

    private static ResponseOptions band(double from, double to, int samples) {
        return new ResponseOptions(List.of(), Optional.of(new FrequencyBand(from, to)), Optional.of(samples));
    }

    private Analysis.Result analyse(Model model, ResponseOptions options) {
        return new ResponseAnalysis().analyse(model, options, context, NO_CHECKPOINT);
    }

    private static double[] hertz(Analysis.Result result) {
        return ((Variable.OfVector) result.variables().get(0)).value();
    }

    /** Holds a single channel to Σ 1 / (s + rate). */
    private static void assertLags(Analysis.Result result, double tolerance, double... rates) {
        double[] parts = ((Variable.OfComplexArray) result.variables().get(1)).values();
        for (int k = 0; k < hertz(result).length; k++) {
            double w = 2 * Math.PI * hertz(result)[k];
            double re = Arrays.stream(rates)
                    .map(rate -> rate / (rate * rate + w * w))
                    .sum();
            double im =
                    Arrays.stream(rates).map(rate -> -w / (rate * rate + w * w)).sum();
            assertArrayEquals(
                    new double[] {re, im}, Arrays.copyOfRange(parts, 2 * k, 2 * k + 2), tolerance * Math.hypot(re, im));
        }
    }

    @Test
    void frequenciesKeepTheirOrder() {
        Analysis.Result result = analyse(lag(1, -3), at(5.0, 0.0, 0.25));

        assertArrayEquals(new double[] {5, 0, 0.25}, hertz(result));
        assertLags(result, 1e-14, 3);
    }

    @Test
    void aDenseModelIsSweptLogarithmically() {
        double[] rates = IntStream.rangeClosed(1, 120).asDoubleStream().toArray();
        LinearSystem model = Systems.rotated(
                Systems.sum(Arrays.stream(rates).mapToObj(rate -> lag(1, -rate)).toArray(LinearSystem[]::new)), 2);

        Analysis.Result result = analyse(model, band(0.01, 100, 41));

        assertEquals(1, hertz(result)[20], 1e-14);
        assertLags(result, 1e-11, rates);
    }

    @Test
    void aDiscreteModelIsEvaluatedOnTheUnitCircle() {
        // At a quarter of the sampling rate z = i, and 1 / (i − 0.5) = −0.4 − 0.8 i.
        Analysis.Result result = analyse(lag(1, 0.5).withSampleTime(0.1), at(2.5));

        assertArrayEquals(
                new double[] {-0.4, -0.8},
                ((Variable.OfComplexArray) result.variables().get(1)).values(),
                1e-14);
    }

    @Test
    void aPoleIsRefusedInAListAndLeftOutOfABand() {
        Messages.assertContains(
                assertThrows(NumericalException.class, () -> analyse(lag(1, 0), at(0.0)))
                        .getMessage(),
                "pole at 0 Hz");

        Analysis.Result result = analyse(lag(1, 0), band(0, 2, 3));

        assertArrayEquals(new double[] {1, 2}, hertz(result));
        assertLags(result, 1e-14, 0);
        Messages.assertContains(context.warnings().get(0), "left out");
    }

    @Test
    void aMeasuredResponseOnUnevenTimesIsTransformed() {
        double[] times = IntStream.range(0, 600)
                .mapToDouble(k -> 12 * Math.pow(k / 599.0, 1.5))
                .toArray();
        Model measured = new ImpulseResponses.Measured() {
            @Override
            public double[] times() {
                return times;
            }

            @Override
            public DenseMatrix values() {
                return matrix(1, Arrays.stream(times).map(t -> Math.exp(-2 * t)).toArray());
            }

            @Override
            public int inputs() {
                return 1;
            }

            @Override
            public int outputs() {
                return 1;
            }
        };

        Analysis.Result own = analyse(measured, at());

        assertEquals(300, hertz(own).length);
        assertEquals(1 / 12.0, hertz(own)[1], 1e-15);
        assertLags(own, 1e-6, 2);
        assertEquals(List.of(), context.warnings());
    }

    @Test
    void whatHasNoResponseOrNoFrequenciesIsRefused() {
        Messages.assertContains(
                assertThrows(InputException.class, () -> analyse(() -> 3, at(1.0)))
                        .getMessage(),
                "linear matrices");
        Messages.assertContains(
                assertThrows(InputException.class, () -> analyse(lag(1, -1), at()))
                        .getMessage(),
                "--at",
                "--band");
        assertThrows(IllegalArgumentException.class, () -> band(1, Double.POSITIVE_INFINITY, 10));
    }
}
