package dev.romstack.integrators.internal;

import static dev.romstack.integrators.internal.Problems.lag;
import static dev.romstack.integrators.internal.Problems.matrix;
import static dev.romstack.integrators.internal.Problems.nonlinear;
import static dev.romstack.integrators.internal.Runs.solve;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.Input;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputsTest {
    /** A lag that counts as nonlinear, so that 'automatic' does not step it exactly. */
    private static Model disguisedLag(double rate) {
        return nonlinear(lag(rate), (x, sum) -> {}, (x, entries) -> {});
    }

    @ParameterizedTest
    @ValueSource(strings = {"automatic", "exact", "rosenbrock", "dormand-prince", "trapezoid", "bdf2"})
    void piecewiseConstantInputsAreIntegratedExactly(String id) {
        // The sign of sin(π t) changes only near the integers, by rounding. Its integral is a triangle wave.
        Input square = Problems.withBreaks(t -> Math.signum(Math.sin(Math.PI * t)), 1, 2, 3, 4);
        LinearSystem sum = LinearSystem.of(matrix(1, 0), matrix(1, 1), matrix(1, 1));
        double[] times = Runs.evenly(4, 40);
        double[][] states = solve(id, sum, square, times);
        for (int i = 0; i < times.length; i++) {
            assertEquals(1 - Math.abs(times[i] % 2 - 1), states[i][0], 1e-11);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"automatic", "exact", "rosenbrock", "dormand-prince", "trapezoid", "bdf2"})
    void aDeclaredPulseIsFeltHoweverShort(String id) {
        double width = Math.scalb(1.0, -30);
        Input pulse = Problems.withBreaks(t -> t >= 1 && t < 1 + width ? 1 / width : 0, 1, 1 + width);
        assertEquals(Math.exp(-1), solve(id, lag(1), pulse, 0, 2)[1][0], 1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"automatic", "exact", "rosenbrock", "dormand-prince"})
    void anUndeclaredPulseAfterALongRestIsFound(String id) {
        Model lag = id.equals("exact") ? lag(0.01) : disguisedLag(0.01);
        for (double centre = 11.3; centre < 95; centre += 7.77) {
            double c = centre;
            Input bell = (t, u) -> u[0] = 1 + 100 * Math.exp(-Math.pow((t - c) / 0.05, 2));
            double area = 100 * 0.05 * Math.sqrt(Math.PI) * Math.exp(Math.pow(0.01 * 0.05 / 2, 2));
            assertEquals(
                    1 - Math.exp(-1) + 0.01 * area * Math.exp(-0.01 * (100 - c)),
                    solve(id, lag, bell, 0, 100)[1][0],
                    1e-6);
            Input box = (t, u) -> u[0] = t > c && t < c + 0.11 ? 100 : 0;
            assertEquals(
                    100 * Math.expm1(0.0011) * Math.exp(-0.01 * (100 - c)), solve(id, lag, box, 0, 100)[1][0], 1e-5);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"automatic", "rosenbrock"})
    void aTransientMayBeShorterThanTheRoundingOfItsTime(String id) {
        Input step = Problems.withBreaks(t -> t < 1e6 ? 0 : 1, 1e6);
        double[][] states = solve(id, disguisedLag(1e12), step, 0, 1e6, 1e6 + 1e-3, 2e6);
        assertEquals(0, states[1][0]);
        assertEquals(1, states[2][0], 1e-7);
        assertEquals(1, states[3][0], 1e-7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"automatic", "rosenbrock", "dormand-prince"})
    void samplesDoNotForceSteps(String id) {
        AtomicInteger work = new AtomicInteger();
        // The scan for pulses reads the input at each sample, so the model counts the work here.
        Model lag = nonlinear(lag(1), (x, sum) -> work.incrementAndGet(), (x, entries) -> {});
        solve(id, lag, (t, u) -> u[0] = Math.sin(t), Runs.evenly(10, 100_000));
        assertTrue(work.get() < 3000, work + " evaluations");
    }

    @ParameterizedTest
    @ValueSource(strings = {"automatic", "exact", "rosenbrock", "dormand-prince", "trapezoid", "bdf2"})
    void aSingleTimeGivesTheInitialState(String id) {
        assertEquals(3, solve(id, lag(1).withX0(new double[] {3}), Problems.NONE, 7)[0][0]);
    }

    @Test
    void theDefaultFollowsATableWithUnevenRows() {
        double[] rows = new Random(1).doubles(500, 0, 3).sorted().toArray();
        assertEquals(2 + Math.exp(-3), solve("automatic", lag(1), Problems.withBreaks(t -> t, rows), 0, 3)[1][0], 1e-8);
    }
}
