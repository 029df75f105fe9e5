package dev.romstack.transport.internal;

import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.ExactResponse;
import dev.romstack.api.ImpulseResponses.Stepped;
import dev.romstack.api.ImpulseResponses.Stepper;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.testkit.TestContext;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransportTest {
    private static final double STATIC_GAIN = 0.56936734;

    private static Model model(int nodes, double alpha, double beta) {
        return new Transport().create(new TransportOptions(nodes, alpha, beta), new TestContext());
    }

    private static ExactResponse exact(double alpha, double beta) {
        return model(2, alpha, beta).as(ExactResponse.class).orElseThrow();
    }

    private static double[] response(double alpha, double beta, double frequency) {
        DenseMatrix re = new DenseMatrix(1, 1);
        DenseMatrix im = new DenseMatrix(1, 1);
        exact(alpha, beta).response(frequency, re, im);
        return new double[] {re.get(0, 0), im.get(0, 0)};
    }

    @Test
    void theResponseMatchesIndependentValues() {
        assertArrayEquals(new double[] {STATIC_GAIN, 0}, response(0.4, 0.5, 0), 5e-9);
        assertArrayEquals(new double[] {0.03750876, -0.34684402}, response(0.4, 0.5, 1), 5e-9);
    }

    @ParameterizedTest
    @CsvSource({"0.4, 0.5", "1e-3, 0.5", "1e-12, 2", "1e-100, 1", "0.999999, 1", "30, 70", "2e-6, 3e-6"})
    void theResponseIsTheDoubleIntegralAlongCharacteristics(double alpha, double beta) {
        double crossing = -Math.log1p(-alpha / beta) / alpha;
        for (double phase : new double[] {0, 1e-9, 1e-3, 0.999, 1.001, 12}) {
            double frequency = phase / crossing;
            double[] expected = {
                doubleIntegral(alpha, beta, crossing, delay -> Math.cos(frequency * delay)),
                doubleIntegral(alpha, beta, crossing, delay -> -Math.sin(frequency * delay))
            };
            double size = Math.hypot(expected[0], expected[1]);
            assertArrayEquals(expected, response(alpha, beta, frequency), 1e-11 * size, "at phase " + phase);
        }
    }

    /** ∫₀¹ x ∫₀ˣ kernel(τ(x) − τ(ξ)) (1 − ξ) / a(ξ) dξ dx, over the travel times τ = ∫ dx / a. */
    private static double doubleIntegral(double alpha, double beta, double crossing, DoubleUnaryOperator kernel) {
        DoubleUnaryOperator place = time -> -beta * Math.expm1(-alpha * time) / alpha;
        return romberg(
                crossing,
                outer -> place.applyAsDouble(outer)
                        * beta
                        * Math.exp(-alpha * outer)
                        * romberg(
                                outer,
                                inner -> kernel.applyAsDouble(outer - inner) * (1 - place.applyAsDouble(inner))));
    }

    private static double romberg(double end, DoubleUnaryOperator f) {
        double[] table = new double[10];
        table[0] = end * (f.applyAsDouble(0) + f.applyAsDouble(end)) / 2;
        for (int level = 1; level < table.length; level++) {
            double step = end / (1 << level);
            table[level] = table[level - 1] / 2;
            for (int k = 1; k < 1 << level; k += 2) {
                table[level] += step * f.applyAsDouble(k * step);
            }
        }
        for (int order = 1; order < table.length; order++) {
            for (int level = table.length - 1; level >= order; level--) {
                table[level] += (table[level] - table[level - 1]) / (Math.pow(4, order) - 1);
            }
        }
        return table[table.length - 1];
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e8, 1e30, 1e200})
    void atHighFrequenciesOnlyTheFirstValueOfTheImpulseResponseCounts(double frequency) {
        // G → g(0)/s, and g(0) = ∫ x (1 − x) = 1/6. The next term is below 1/ω².
        double[] scaled = Arrays.stream(response(0.4, 0.5, frequency))
                .map(part -> part * frequency)
                .toArray();
        assertArrayEquals(new double[] {0, -1.0 / 6}, scaled, 1 / frequency + 1e-15);
    }

    @Test
    void theBandIsThePapersAndFollowsTheUnitOfTime() {
        assertEquals(new ExactResponse.Band(1e-3, 1e2), exact(0.4, 0.5).band());
        assertEquals(1, exact(400, 500).band().from(), 1e-12);
        assertEquals(1e5, exact(400, 500).band().to(), 1e-7);
    }

    @Test
    void theMatricesAreThoseOfTheUpwindScheme() {
        Model model = model(3, 0.4, 0.5);
        LinearSystem system = model.as(LinearSystem.class).orElseThrow();
        assertSame(system, model.as(LinearSystem.class).orElseThrow());
        assertArrayEquals(new double[] {-0.5, 0.3, 0, -0.3}, entries(system.a()), 1e-16);
        assertArrayEquals(new double[] {0.5, 0, 0, 0.5}, entries(system.e().orElseThrow()));
        assertArrayEquals(new double[] {0.375, 0.125}, entries(system.b()));
        assertArrayEquals(new double[] {0.125, 0.375}, entries(system.c()));
    }

    private static double[] entries(Matrix matrix) {
        return new DenseMatrix(matrix).getData();
    }

    @Test
    void theStepIsThePapers() {
        Stepped model = model(500, 0.4, 0.5).as(Stepped.class).orElseThrow();
        assertEquals(0.5 / 499, model.fixedStep().orElseThrow(), 1e-18);
    }

    @ParameterizedTest
    @CsvSource({"0.4, 0.5", "1e-9, 1", "30, 70", "2e-6, 3e-6"})
    void theSteppedResponseIsStableAndConvergesAtFirstOrder(double alpha, double beta) {
        double gain = response(alpha, beta, 0)[0];
        double coarse = steppedStaticGain(401, alpha, beta) - gain;
        double fine = steppedStaticGain(801, alpha, beta) - gain;
        assertTrue(Math.abs(fine) < 0.02 * gain, "error " + fine);
        assertEquals(2, coarse / fine, 0.05);
    }

    /** The sum of the impulse response over three crossing times. */
    private static double steppedStaticGain(int nodes, double alpha, double beta) {
        Stepped model = model(nodes, alpha, beta).as(Stepped.class).orElseThrow();
        DenseMatrix w = new DenseMatrix(model.initialStates());
        double[] z = entries(model.adjointInitialStates());
        double step = model.fixedStep().orElseThrow();
        double sum = 0;
        try (Stepper stepper = model.stepper(new TestContext())) {
            for (int k = 0; k * step < -3 * Math.log1p(-alpha / beta) / alpha; k++) {
                for (int i = 0; i < z.length; i++) {
                    sum += step * z[i] * w.get(i, 0) / z.length;
                }
                stepper.advance(w, step);
            }
        }
        return sum;
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0.4, 0.5, nodes must be between 2",
        "9, 0.5, 0.5, beta > alpha > 0",
        "9, 0, 0.5, beta > alpha > 0",
        "9, 0.4, 1e200, another unit of time"
    })
    void badOptionsAreRefused(int nodes, double alpha, double beta, String message) {
        assertFails(IllegalArgumentException.class, () -> new TransportOptions(nodes, alpha, beta), message);
    }
}
