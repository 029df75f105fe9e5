package dev.romstack.engine.input;

import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.Input;
import dev.romstack.api.InputException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 + 2 * t              | 3   | 7
            -t^2                   | 3   | -9
            2^3^2                  | 0   | 512
            2**-1 + t.^2           | 2   | 4.5
            8 / 4 / 2 - 1 - 1      | 0   | -1
            2.*t + .5e1            | 1   | 7
            sin(pi * t / 6)        | 1   | 0.5
            log(e^t) + log10(1000) | 2   | 5
            min(t, 1) + max(t, 1)  | 3   | 4
            mod(-t, 3)             | 1   | 2
            step(t - 1)            | 1   | 1
            heaviside(t - 1)       | 0.5 | 0
            (t >= 1) * (t < 2)     | 2   | 0
            square(pi * t)         | 1.5 | -1
            sign(sin(t))           | 0   | 1
            sawtooth(t * pi)       | 0.5 | -0.5
            """)
    void evaluates(String text, double t, double expected) {
        assertEquals(expected, at(ExpressionParser.parse(text), t), 1e-14);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sinn(t)     | column 1 | 'sin'
            2 t         | column 3 | Write products with *
            sin(t       | column 6 | expected ')'
            1 + * 2     | column 5 | expected a number
            0,5 * t     | column 2 | decimal point
            min(t)      | column 6 | expected ','
            """)
    void aFaultIsReportedWithItsColumn(String text, String column, String cause) {
        assertFails(InputException.class, () -> ExpressionParser.parse(text), column + ":", cause);
    }

    @Test
    void absurdExpressionsAreRefused() {
        for (String text : new String[] {"(".repeat(5000), "-".repeat(5000), "t+".repeat(4000), "t".repeat(20_000)}) {
            assertFails(InputException.class, () -> ExpressionParser.parse(text), "limit");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.1 * square(0.2 * pi * t) | 5
            sign(sin(0.2 * pi * t))    | 5
            abs(sin(pi * t / 3))       | 3
            mod(t, 0.25)               | 0.25
            floor(1000 * t)            | 0.001
            """)
    void periodicBreaksAreEachFoundOnce(String text, double period) {
        Input input = ExpressionParser.parse(text);
        double t = 0;
        for (int count = 1; count <= 200; count++) {
            t = input.nextBreak(t);
            assertEquals(count * period, t, 1e-13 * count * period);
        }
    }

    @Test
    void aBreakIsTheFirstTimeWithTheNewValue() {
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            double rate = Math.exp(6 * random.nextDouble() - 3);
            Input input = ExpressionParser.parse("square(" + rate + " * t^2 + " + random.nextDouble() + ")");
            double t = 10 * random.nextDouble();

            double next = input.nextBreak(t);

            assertTrue(next > t);
            assertEquals(at(input, t), at(input, Math.nextDown(next)));
            assertEquals(at(input, t), at(input, t + random.nextDouble() * (next - t)));
            assertEquals(-at(input, t), at(input, next));
        }
    }

    @Test
    void aNarrowLatePulseIsNotMissed() {
        Input input = ExpressionParser.parse("step(1e-12 - (t - 1000)^2)");

        double start = input.nextBreak(0);
        double end = input.nextBreak(start);

        assertEquals(1000 - 1e-6, start, 1e-11);
        assertEquals(1000 + 1e-6, end, 1e-11);
        assertEquals(Double.POSITIVE_INFINITY, input.nextBreak(end));
    }

    @Test
    void smoothExpressionsHaveNoBreak() {
        assertEquals(
                Double.POSITIVE_INFINITY,
                ExpressionParser.parse("sin(t) + abs(2 + cos(t))").nextBreak(0));
    }

    private static double at(Input input, double t) {
        double[] u = new double[1];
        input.evaluate(t, u);
        return u[0];
    }
}
