package dev.romstack.integrators.internal;

import static dev.romstack.integrators.internal.Problems.matrix;
import static dev.romstack.testsupport.Messages.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.Experiment;
import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.InputSource;
import dev.romstack.api.LinearSystem;
import dev.romstack.testkit.TestContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every integrator finds the area under an expression, however narrow its features are. */
class NarrowInputsTest {
    private static final List<String> ALL =
            List.of("automatic", "exact", "rosenbrock", "dormand-prince", "trapezoid", "bdf2");
    private static final double END = 100;

    /** Integrates the sum of two inputs. */
    private static final LinearSystem SUM = LinearSystem.of(matrix(1, 0), matrix(1, 1, 1), matrix(1, 1));

    /** X stands for (t − centre) / width, and the area is that over X. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            exp(-X^2)                              | 1.772453850905516
            e^(-X*X)                               | 1.772453850905516
            (tanh(X + 3) - tanh(X - 3)) / 2        | 6
            1 / cosh(X)^2                          | 2
            1 / (1 + X^2)^2                        | 1.570796326794897
            1 / (1 + X^4)                          | 2.221441469079183
            exp(-abs(X))                           | 2
            1 / (1 + exp(-X-2)) - 1 / (1 + exp(2-X)) | 4
            exp(-X^2) * sin(20 * X)^2              | 0.886226925452758
            (X > 0) * (X < 1) * sin(90 * pi * X)^2 | 0.5
            max(0, 1 - X^2)                        | 1.333333333333333
            """)
    void aPulseOfAnyShape(String shape, double area) {
        Random random = new Random(shape.hashCode());
        for (double width : new double[] {2e-3, 1e-6}) {
            String pulse = shape.replace("X", "((t - " + (5 + 90 * random.nextDouble()) + ") / " + width + ")");
            for (String id : ALL) {
                TestContext context = new TestContext();
                double tolerance = id.equals("trapezoid") || id.equals("bdf2") ? 1e-3 : 2e-6;
                assertEquals(1, area(id, context, "0", pulse) / (area * width), tolerance, id + ": " + pulse);
                assertEquals(List.of(), context.warnings(), id + ": " + pulse);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"automatic", "exact", "rosenbrock", "dormand-prince", "trapezoid", "bdf2"})
    void pulsesInSeveralChannelsAndOnABackground(String id) {
        double found = area(id, new TestContext(), "t + exp(-((t - 12.3) / 0.001)^2)", "exp(-((t - 81.1) / 0.003)^2)");
        assertEquals(0.004 * Math.sqrt(Math.PI), found - END * END / 2, 1e-5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "rosenbrock", "bdf2"})
    void aTrainOfPulses(String id) {
        // Each of the 32 zeros of the cosine before t = 100 gives one.
        double found = area(id, new TestContext(), "0", "exp(-(cos(t) / 1e-4)^2)");
        assertEquals(1, found / (32e-4 * Math.sqrt(Math.PI)), id.equals("bdf2") ? 1e-3 : 1e-6);
    }

    @Test
    void aPulseWithItsSquareMultipliedOut() {
        double found = area("exact", new TestContext(), "0", "exp(-(t^2 - 6.1 * t + 9.3025) / 1e-4)");
        assertEquals(0.01 * Math.sqrt(Math.PI), found, 1e-8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sqrt(t)                     | 666.6666666666666
            t^0.1                       | 144.0811993146467
            sin(t - 50.01) / (t - 50.01) | 3.103235
            tanh(t - t)                 | 0
            exp(t - 1.1 * t)            | 9.999546000702375
            """)
    void singularPointsAndWideBoundsDoNotStallTheSearch(String input, double area) {
        assertEquals(area, area("rosenbrock", new TestContext(), "0", input), 1e-4);
    }

    @ParameterizedTest
    @CsvSource({"trapezoid, sin(20 * pi * t)", "bdf2, exp(-((t - 37.35) / 0.15)^2)"})
    void fixedStepsThatMissPartOfTheInputWarn(String id, String input) {
        TestContext context = new TestContext();
        area(id, context, "0", input);
        assertContains(context.warnings().get(0), "too long for the input", "solvers.integrator.step");
    }

    private static double area(String id, TestContext context, String... inputs) {
        Experiment experiment = context.experiment(
                SUM,
                Stream.of(inputs)
                        .map(text -> new InputSource(text, Path.of("")))
                        .toList(),
                Optional.of(END),
                2);
        return Runs.solve(
                Runs.integrator(id, END / 1000, context),
                new InitialValueProblem(SUM, experiment.input(), 1e-8),
                experiment.times())[1][0];
    }
}
