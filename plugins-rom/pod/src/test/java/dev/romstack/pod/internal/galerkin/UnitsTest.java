package dev.romstack.pod.internal.galerkin;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.ChannelWeights;
import dev.romstack.api.Experiment;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Reduction;
import dev.romstack.api.ReductionFamily;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Units change no result, and one training gives every order. */
class UnitsTest {
    private static final Map<String, Object> SETTINGS = Map.of("order", 3, "samples", 101);

    /** The default input is written with three digits, so time changes by powers of ten. */
    @ParameterizedTest
    @CsvSource({"rod,automatic,1", "rod,automatic,2", "rod,lyapunov,3", "chain,automatic,4", "chain,automatic,5"})
    void theModelIsTheSameInAnyUnitsThatTheInnerProductFollows(String name, String projection, int seed) {
        LinearSystem system = name.equals("rod") ? Runs.rod(8) : PodGalerkinTest.chain(4);
        Random random = new Random(seed);
        double[] units =
                random.doubles(8, -12, 12).map(power -> Math.pow(10, power)).toArray();
        double time = Math.pow(10, random.nextInt(-9, 10));
        double input = Math.pow(10, random.nextDouble(-9, 9));
        double output = Math.pow(10, random.nextDouble(-9, 9));
        DenseMatrix t = new DenseMatrix(8, 8);
        IntStream.range(0, 8).forEach(i -> t.set(i, i, units[i]));
        LinearSystem scaled = LinearSystem.of(
                        Dense.scaled(1 / time, Dense.product(t, Dense.product(system.a(), t))),
                        Dense.scaled(input / time, Dense.product(t, system.b())),
                        Dense.scaled(output, Dense.product(system.c(), t)))
                .withE(Dense.product(t, Dense.product(system.e().orElseThrow(), t)));
        Map<String, Object> settings = new HashMap<>(SETTINGS);
        settings.put("projection", projection);

        Reduction reduction = Runs.reduce(scaled, settings, Runs.context());

        Reduction plain = Runs.reduce(system, settings, Runs.context());
        assertEquals(plain.details().get("inner_product"), reduction.details().get("inner_product"));
        for (double rate : new double[] {0, 1}) {
            double expected = gain(plain, rate).get(0, 0);
            assertEquals(
                    expected, gain(reduction, rate / time).get(0, 0) / (input * output), 1e-5 * Math.abs(expected));
        }
    }

    /** Each input drives a lag of its own, with the gains 1 and 1e-12 / 2. */
    @Test
    void weightsKeepAnInputInSmallUnits() {
        LinearSystem lags = LinearSystem.of(
                new DenseMatrix(new double[][] {{-1, 0}, {0, -2}}),
                new DenseMatrix(new double[][] {{1, 0}, {0, 1e-12}}),
                Dense.identity(2));
        ChannelWeights weights = new ChannelWeights(new double[] {1, 1e12}, new double[] {1, 1});

        try (ReductionFamily family = new PodGalerkin()
                .family(lags, Runs.options(Map.of()), Optional.of(weights), Runs.context())
                .orElseThrow()) {
            assertEquals(0.5e-12, gain(family.at(2, Runs.context()), 0).get(1, 1), 1e-20);
        }
    }

    @Test
    void aFamilyHasTheModelsOfEachOrderWithoutSimulatingAgain() {
        Reaction reaction = new Reaction(20, true);
        Experiment experiment = Runs.experiment(reaction, "sin(3 * t)", 2, 21);
        try (ReductionFamily family = new PodGalerkin()
                .family(reaction, Runs.options(Map.of("samples", 101)), Optional.empty(), Runs.context())
                .orElseThrow()) {
            long evaluated = reaction.rowsEvaluated;

            Reduction reduction = family.at(3, Runs.context());

            assertEquals(evaluated, reaction.rowsEvaluated);
            Reduction single = Runs.reduce(reaction, SETTINGS, Runs.context());
            assertEquals(
                    single.details().get("deim_points"), reduction.details().get("deim_points"));
            assertEquals(0, Runs.outputError(single.model(), reduction.model(), experiment), 1e-6);
        }
    }

    /** C (s − A)⁻¹ B at a real s. */
    private static DenseMatrix gain(Reduction reduction, double s) {
        LinearSystem system = (LinearSystem) reduction.model();
        return Dense.product(
                system.c(),
                Lu.of(Dense.shifted(Dense.scaled(-1, system.a()), s)).solve(system.b()));
    }
}
