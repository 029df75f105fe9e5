package dev.romstack.energy.internal.balancing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.romstack.api.ChannelWeights;
import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.Reduction;
import dev.romstack.api.ReductionFamily;
import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The units of states and time change no result, and one balancing gives every order. */
class UnitsTest {
    private static final int STATES = 5;
    private static final int ORDER = 2;

    @ParameterizedTest
    @CsvSource({"1,2,0.5", "2,2,0", "3,2,-0.2", "4,3,0.5", "5,3,0", "6,4,0.5", "7,3,0.5", "8,3,0.9"})
    void theModelIsTheSameInAnyUnitsOfStatesAndTime(int seed, int degree, double eta) {
        PolynomialSystem system = Systems.random(STATES, seed);
        Random random = new Random(seed);
        double[] units = random.doubles(STATES, -12, 12)
                .map(power -> Math.pow(10, power))
                .toArray();
        double time = Math.pow(10, random.nextDouble(-9, 9));

        Reduction reduction = Systems.reduce(rescaled(system, units, time), ORDER, degree, eta, Systems.context());

        Reduction plain = Systems.reduce(system, ORDER, degree, eta, Systems.context());
        assertArrayEquals(plain.singularValues(), reduction.singularValues(), 1e-10 * plain.singularValues()[0]);
        // Balanced states grow with the root of the unit of time, and only their signs are free.
        double[] expected = slopes(plain.model(), 1, signs(plain.model()));
        double[] actual = slopes(reduction.model(), time, signs(reduction.model()));
        assertArrayEquals(
                expected,
                actual,
                1e-8 * Arrays.stream(expected).map(Math::abs).max().orElseThrow());
    }

    /** The second output is 1e9 times larger than in the plain model. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void weightsUndoTheUnitsOfAChannel(int degree) {
        PolynomialSystem system = Systems.random(STATES, 1);
        ChannelWeights weights = new ChannelWeights(new double[] {1, 1}, new double[] {1, 1e-9});
        DenseMatrix identity = Dense.identity(STATES);
        PolynomialSystem uneven = system.project(weights.removeFrom(system.linearPart()), identity, identity);
        BalancingOptions options =
                new BalancingOptions(Optional.empty(), Optional.empty(), degree, 0.5, Optional.empty());

        try (ReductionFamily family = new EnergyBalancing()
                .family(uneven, options, Optional.of(weights), Systems.context())
                .orElseThrow()) {
            family.at(ORDER + 1, Systems.context());
            Model model = family.at(ORDER, Systems.context()).model();

            Model plain = Systems.reduce(system, ORDER, degree, 0.5, Systems.context())
                    .model();
            double[] actual = slopes(model, 1, signs(model));
            actual[ORDER + 1] *= 1e-9;
            assertArrayEquals(slopes(plain, 1, signs(plain)), actual, 1e-9);
        }
    }

    private static double[] signs(Model model) {
        Matrix b = model.as(LinearSystem.class).orElseThrow().b();
        return IntStream.range(0, ORDER)
                .mapToDouble(i -> Math.signum(b.get(i, 0)))
                .toArray();
    }

    /** The rates and then the outputs at one state and input, in the original unit of time. */
    private static double[] slopes(Model model, double time, double[] signs) {
        InitialValueProblem problem = new InitialValueProblem(model, (t, u) -> Arrays.fill(u, 0.2), 1, 1);
        double[] x =
                Arrays.stream(signs).map(sign -> 0.3 * sign * Math.sqrt(time)).toArray();
        double[] rates = new double[ORDER];
        double[] y = new double[2];
        problem.rightHandSide(0, x, rates);
        problem.output(0, x, y);
        Arrays.setAll(rates, i -> signs[i] * rates[i] * Math.sqrt(time));
        return DoubleStream.concat(Arrays.stream(rates), Arrays.stream(y)).toArray();
    }

    /** For the states units × x and the time time × t. */
    private static PolynomialSystem rescaled(PolynomialSystem system, double[] units, double time) {
        DenseMatrix v = new DenseMatrix(STATES, STATES);
        DenseMatrix w = new DenseMatrix(STATES, STATES);
        for (int i = 0; i < STATES; i++) {
            v.set(i, i, 1 / units[i]);
            w.set(i, i, units[i] / time);
        }
        LinearSystem linear = system.linearPart();
        return system.project(
                LinearSystem.of(
                                Dense.product(w, Dense.product(linear.a(), v)),
                                Dense.product(w, linear.b()),
                                Dense.product(linear.c(), v))
                        .withE(linear.e().orElseThrow())
                        .withD(linear.d()),
                v,
                w);
    }
}
