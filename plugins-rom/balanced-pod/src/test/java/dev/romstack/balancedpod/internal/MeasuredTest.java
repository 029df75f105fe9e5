package dev.romstack.balancedpod.internal;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Reduction;
import dev.romstack.linalg.Eigenvalues;
import dev.romstack.testkit.TestContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models that are known by the response of their outputs alone. */
class MeasuredTest {
    /** Has the impulse response e^(−0.05 t) sin 3t. */
    private static final LinearSystem RESONANCE = LinearSystem.of(
            Cases.matrix(new double[] {-0.05, 3}, new double[] {-3, -0.05}),
            Cases.matrix(new double[] {0}, new double[] {1}),
            Cases.matrix(new double[] {1, 0}));

    private final TestContext context = Cases.context();

    @ParameterizedTest
    @CsvSource({"h0,midpoint", "hdi,trapezoid", "hdf,midpoint", "h0,simpson"})
    void twoLagsAreRecovered(String variant, String rule) {
        Measurement lags = Measurement.of(Measurement.uniform(4000, 20), 1, Measurement::twoLags);

        Reduction reduction = Cases.reduce(lags, "variant=" + variant + " quadrature=" + rule, context);

        assertEquals(2, reduction.model().order());
        // Each rule is at least of order 2 in the step of 0.005.
        Cases.assertValues(Cases.TWO_LAGS, 2, reduction, 2e-4);
        assertEquals(0, Cases.distance(Cases.lags(1, 2), reduction.model()), 1e-3);
        assertEquals(List.of(), context.warnings());
    }

    @Test
    void channelsKeepTheirPlaces() {
        LinearSystem system = LinearSystem.of(
                Cases.lags(1, 3).a(),
                Cases.matrix(new double[] {1, 2}, new double[] {0, -1}),
                Cases.matrix(new double[] {1, 0}, new double[] {2, 5}, new double[] {-1, 1}));
        DoubleUnaryOperator[] channels = new DoubleUnaryOperator[6];
        Arrays.setAll(
                channels,
                c -> t -> system.c().get(c % 3, 0) * Math.exp(-t) * system.b().get(0, c / 3)
                        + system.c().get(c % 3, 1)
                                * Math.exp(-3 * t)
                                * system.b().get(1, c / 3));
        double[] uneven = IntStream.rangeClosed(0, 400)
                .mapToDouble(k -> 20 * Math.pow(k / 400.0, 3))
                .toArray();

        for (double[] times : List.of(Measurement.uniform(2000, 20), uneven)) {
            assertEquals(
                    0,
                    Cases.distance(
                            system,
                            Cases.reduce(Measurement.of(times, 2, channels), "order=2", context)
                                    .model()),
                    1e-3);
        }
    }

    /** Its Hankel matrix would take 12.8 GB. */
    @Test
    void aLongNoisyRecordGivesTheOrderAboveTheNoise() {
        Random random = new Random(5);
        Measurement noisy = Measurement.of(
                Measurement.uniform(40_000, 200),
                1,
                t -> Math.exp(-0.05 * t) * Math.sin(3 * t) + 0.01 * random.nextGaussian());

        Reduction reduction = Cases.reduce(noisy, "", context);

        assertEquals(2, reduction.model().order());
        assertEquals(0, Cases.distance(RESONANCE, reduction.model()), 0.01);
        assertEquals(List.of(), context.warnings());
    }

    /** At these steps, the poles of Crank-Nicolson would lie several widths of the peak away. */
    @ParameterizedTest
    @ValueSource(ints = {10, 25})
    void aResonanceIsFoundFromFewSamplesAPeriod(int samples) {
        double horizon = 100 * Math.PI;
        Measurement coarse = Measurement.of(
                Measurement.uniform(150 * samples, horizon), 1, t -> Math.exp(-0.05 * t) * Math.sin(3 * t));

        Reduction reduction = Cases.reduce(coarse, "", context);

        assertEquals(2, reduction.model().order());
        assertEquals(0, Cases.distance(RESONANCE, reduction.model()), 1e-4);
        assertEquals(List.of(), context.warnings());
        Cases.reduce(coarse, "order=2 variant=hdf", context);
        assertContains(context.warnings().get(0), "hdf misses the impulse response");
    }

    @ParameterizedTest
    @CsvSource({"200,127", "120,1e15"})
    void neitherRoundedValuesNorTheEndOfTheRecordAddStates(double horizon, double levels) {
        Measurement record = Measurement.of(
                Measurement.uniform(4000, horizon),
                1,
                t -> Math.rint(levels * Math.exp(-0.05 * t) * Math.sin(3 * t)) / levels);

        assertEquals(2, Cases.reduce(record, "", context).model().order());
    }

    @Test
    void aStartThatTheSamplesMissIsWarnedOfAndLeavesTheOtherPolesRight() {
        Measurement stiff =
                Measurement.of(Measurement.uniform(2000, 20), 1, t -> Math.exp(-t) + 1000 * Math.exp(-1000 * t));

        Eigenvalues poles = Eigenvalues.of(
                ((LinearSystem) Cases.reduce(stiff, "order=2", context).model()).a());

        assertContains(context.warnings().get(0), "too fast for its samples");
        assertEquals(-1, Math.max(poles.real(0), poles.real(1)), 1e-6);
    }

    @Test
    void manyJitteredTimesAreResampled() {
        Random random = new Random(8);
        double[] times = IntStream.range(0, 6000)
                .mapToDouble(k -> k == 0 ? 0 : 0.004 * (k + 0.3 * random.nextDouble()))
                .toArray();

        Reduction reduction = Cases.reduce(Measurement.of(times, 1, Measurement::twoLags), "order=2", context);

        Cases.assertValues(Cases.TWO_LAGS, 2, reduction, 2e-4);
    }

    @Test
    void statesThatFitNoiseAreWarnedOf() {
        Random random = new Random(6);
        Measurement noisy =
                Measurement.of(Measurement.uniform(1000, 10), 1, t -> Math.exp(-t) + 0.01 * random.nextGaussian());

        Cases.reduce(noisy, "order=5", context);

        assertContains(context.warnings().get(0), "Only 1 singular value");
    }

    @Test
    void anOffsetCountsAsNotDecayed() {
        Cases.reduce(Measurement.of(Measurement.uniform(500, 20), 1, t -> Math.exp(-t) + 0.02), "order=1", context);

        assertContains(context.warnings().get(0), "has not decayed", "offset");
    }

    @Test
    void variantsThatNeedStatesAreRefused() {
        Measurement lags = Measurement.of(Measurement.uniform(100, 20), 1, Measurement::twoLags);

        assertFails(InputException.class, () -> Cases.reduce(lags, "variant=mai", context), "supports h0, hdf, hdi.");
        assertFails(
                InputException.class,
                () -> Cases.reduce(lags, "horizon=0.3", context),
                "only 3 samples within the horizon");
    }
}
