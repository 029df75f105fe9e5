package dev.romstack.balancedpod.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.ChannelWeights;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.Reduction;
import dev.romstack.api.ReductionFamily;
import dev.romstack.api.Validator;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Units change no result, and a search for the order weighs the channels. */
class UnitsTest {
    private static final int ORDER = 4;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void aLinearSystemHasTheSameModelInAnyUnits(int seed) {
        LinearSystem system = seed % 3 == 0
                ? Cases.random(8, 2, 3, seed)
                : seed % 3 == 1 ? chain(14) : Cases.lags(1, 7, 50, 400, 3e3, 2e4);
        Units units = Units.random(system.order(), seed);

        Reduction reduction = Cases.reduce(units.of(system), "order=" + ORDER, Cases.context());

        double[] values = Arrays.stream(Cases.hankelValues(system))
                .map(value -> value * units.input * units.output)
                .toArray();
        Cases.assertValues(values, ORDER, reduction, 1e-7);
        LinearSystem plain = (LinearSystem)
                Cases.reduce(system, "order=" + ORDER, Cases.context()).model();
        assertEquals(0, Cases.distance(plain, units.removedFrom(reduction.model())), 1e-7);
    }

    /** The grid follows the units a little, so these agree only as far as it has converged. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aStepperIsReducedAndMeasuredAlikeInAnyUnits(int seed) {
        LinearSystem system = seed % 2 == 0 ? chain(6) : Cases.lags(1, 7, 50, 400);
        Units units = Units.random(system.order(), seed);
        Model stepper = ThetaModel.of(units.of(system), 0.5);

        Reduction reduction = Cases.reduce(stepper, "order=2", Cases.context());

        Reduction plain = Cases.reduce(system, "order=2", Cases.context());
        assertEquals(0, Cases.distance((LinearSystem) plain.model(), units.removedFrom(reduction.model())), 1e-3);
        double error = error(ThetaModel.of(system, 0.5), plain);
        assertEquals(error, error(stepper, reduction), 0.01 * error);
    }

    static List<Model> unevenChannels() {
        LinearSystem system = unevenLags();
        return List.of(
                system,
                ThetaModel.of(system, 0.5),
                ThetaModel.of(system, 0.5).recorded(0.01, 0.01, 20),
                Measurement.of(
                        Measurement.uniform(2000, 20),
                        2,
                        t -> Math.exp(-t) + Math.exp(-2 * t),
                        t -> 0,
                        t -> 0,
                        t -> 1e-12 * Math.exp(-3 * t)));
    }

    /** The Hankel values are 0.73 and 0.019 for the first channel, and 1e-12 / 6 for the second. */
    @ParameterizedTest
    @MethodSource("unevenChannels")
    void weightsKeepAChannelInSmallUnits(Model full) {
        ChannelWeights weights = new ChannelWeights(new double[] {1, 1e6}, new double[] {1, 1e6});

        try (ReductionFamily family = new BalancedPod()
                .family(full, Cases.options(""), Optional.of(weights), Cases.context())
                .orElseThrow()) {
            Reduction reduction = family.at(2, Cases.context());

            LinearSystem reduced = (LinearSystem) reduction.model();
            DenseMatrix gain = Dense.product(
                    reduced.c(), Lu.of(Dense.scaled(-1, reduced.a())).solve(reduced.b()));
            assertEquals(1e-12 / 3, gain.get(1, 1), 1e-15);
            assertEquals(2 * Cases.TWO_LAGS[1], 1.5 - gain.get(0, 0), 1e-3);
            assertTrue(reduction.errorBound().orElse(1) >= 2 * Cases.TWO_LAGS[1]);
        }
    }

    @Test
    void theValidatorsWeightsEvenOutTheChannels() {
        LinearSystem lag = LinearSystem.of(
                Cases.lags(1).a(), Cases.matrix(new double[] {1, 1e-7}), Cases.matrix(new double[] {10}, new double[] {1
                }));

        ChannelWeights weights =
                meter(ThetaModel.of(lag, 0.5)).weights(Cases.context()).orElseThrow();

        assertEquals(1e-7, weights.input(0), 1e-12);
        assertEquals(0.1, weights.output(0), 1e-6);
    }

    private static Validator.Meter meter(Model full) {
        return new ImpulseValidator().meter(full, new ImpulseValidator.Options(0.1, Optional.empty()));
    }

    private static double error(Model full, Reduction reduction) {
        return meter(full)
                .measure(reduction, Cases.context())
                .orElseThrow()
                .accuracies()
                .get(0)
                .error();
    }

    private static LinearSystem unevenLags() {
        DenseMatrix c = Cases.matrix(new double[] {1, 1, 0}, new double[] {0, 0, 1e-6});
        return LinearSystem.of(Cases.lags(1, 2, 3).a(), Dense.transpose(c), c);
    }

    /** Diffusion, fed at one end and seen in the middle, so that most states start at zero in both responses. */
    private static LinearSystem chain(int n) {
        DenseMatrix a = Dense.scaled(-2, Dense.identity(n));
        for (int i = 1; i < n; i++) {
            a.set(i, i - 1, 1);
            a.set(i - 1, i, 1);
        }
        return LinearSystem.of(
                a, Dense.block(Dense.identity(n), 0, 0, n, 1), Dense.block(Dense.identity(n), n / 2, 0, 1, n));
    }

    /** What a state, the time, the inputs and the outputs are multiplied by. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Units(double[] states, double time, double input, double output) {
        static Units random(int order, int seed) {
            Random random = new Random(seed);
            double[] states = random.doubles(order, -12, 12)
                    .map(power -> Math.pow(10, power))
                    .toArray();
            double[] others =
                    random.doubles(3, -9, 9).map(power -> Math.pow(10, power)).toArray();
            return new Units(states, others[0], others[1], others[2]);
        }

        LinearSystem of(LinearSystem system) {
            LinearSystem scaled = LinearSystem.of(
                            Dense.scaled(1 / time, similar(system.a())),
                            Scaled.rows(Dense.scaled(input / time, system.b()), states),
                            Scaled.columns(Dense.scaled(output, system.c()), states, -1))
                    .withD(Dense.scaled(input * output, system.d()));
            return system.e().map(e -> scaled.withE(similar(e))).orElse(scaled);
        }

        LinearSystem removedFrom(Model model) {
            return new Units(Scaled.ones(model.order()), 1 / time, 1 / input, 1 / output).of((LinearSystem) model);
        }

        private DenseMatrix similar(Matrix matrix) {
            return Scaled.rows(Scaled.columns(Dense.copyOf(matrix), states, -1), states);
        }
    }
}
