package dev.romstack.validation.internal;

import static dev.romstack.validation.internal.Systems.lag;
import static dev.romstack.validation.internal.Systems.oscillator;
import static dev.romstack.validation.internal.Systems.sum;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.LinearSystem;
import dev.romstack.api.Reduction;
import dev.romstack.api.report.Chart;
import dev.romstack.api.report.Chart.Series;
import dev.romstack.api.report.Chart.Style;
import dev.romstack.linalg.Dense;
import dev.romstack.testkit.TestContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BodeChartsTest {
    @Test
    void chainOfLagsHasItsClosedFormMagnitudeAndUnwrappedPhase() {
        // 1 / (s + 1)⁶
        DenseMatrix shift = new DenseMatrix(6, 6);
        Dense.setBlock(shift, 0, 1, Dense.identity(5));
        LinearSystem chain = LinearSystem.of(
                Dense.shifted(shift, -1), Systems.matrix(6, 0, 0, 0, 0, 0, 1), Systems.matrix(1, 1, 0, 0, 0, 0, 0));

        List<Chart> charts = charts(chain, lag(1, -1));

        Series full = charts.get(0).series().get(0);
        assertEquals(
                List.of("Full model", "", Style.REFERENCE_LINE), List.of(full.name(), full.channel(), full.style()));
        assertArrayEquals(
                Arrays.stream(Systems.angular(full))
                        .map(w -> Math.pow(1 + w * w, -3))
                        .toArray(),
                full.y(),
                1e-14);
        double[] phase = Arrays.stream(Systems.angular(full))
                .map(w -> -6 * Math.toDegrees(Math.atan(w)))
                .toArray();
        assertArrayEquals(phase, charts.get(1).series().get(0).y(), 1e-9);
    }

    @Test
    void reducedPhaseRejoinsTheFullOneAfterATurnThatItLacks() {
        // The faint mode has its zeros in the right half-plane, so the full model loses 360° across it.
        LinearSystem mode = oscillator(1, 0.1, 1e-5);
        LinearSystem faint = LinearSystem.of(mode.a(), mode.b(), Systems.matrix(1, 0, -1e-4));

        List<Series> phases =
                charts(sum(lag(1, -10), faint), lag(1, -10)).get(1).series();

        double[] full = phases.get(0).y();
        double[] reduced = phases.get(1).y();
        assertEquals(full[0], reduced[0], 0.1);
        assertEquals(-360 - Math.toDegrees(Math.atan(10)), full[full.length - 1], 0.1);
        assertEquals(full[full.length - 1], reduced[full.length - 1], 0.1);
    }

    @Test
    void errorCurveReachesThePeakAndShowsTheBound() {
        LinearSystem full = sum(lag(1, -1), oscillator(1e-7, 30, 1e-6));

        List<Series> error = Systems.validate(full, Reduction.of(lag(1, -1)).withErrorBound(0.1))
                .charts()
                .get(2)
                .series();

        assertEquals(0.05, Arrays.stream(error.get(0).y()).max().orElseThrow(), 1e-9);
        assertEquals(
                List.of("small (bound)", Style.DASHED),
                List.of(error.get(1).name(), error.get(1).style()));
        assertArrayEquals(new double[] {0.1, 0.1}, error.get(1).y());
    }

    @Test
    void undampedModeGivesNoGarbage() {
        LinearSystem kept = oscillator(1, 1, 0);

        List<Chart> charts = charts(Systems.rotated(sum(kept, lag(1, -4)), 1), kept);

        assertTrue(Arrays.stream(charts.get(0).series().get(0).y()).allMatch(gain -> gain < 1e4));
        Series error = charts.get(2).series().get(0);
        assertArrayEquals(
                Arrays.stream(Systems.angular(error))
                        .map(w -> 1 / Math.hypot(4, w))
                        .toArray(),
                error.y(),
                1e-13);
    }

    @Test
    void manyChannelsAreCappedAndLedByTheLargestSingularValue() {
        Chart magnitude = charts(Systems.modal(3, 2, 11, 0.1, new Random(1)), Systems.zero(2, 11))
                .get(0);

        List<String> channels =
                magnitude.series().stream().map(Series::channel).distinct().toList();
        assertEquals(List.of("Largest singular value", "u1 → y1", "u1 → y2", "u2 → y1"), channels.subList(0, 4));
        assertEquals(17, channels.size());
        assertTrue(magnitude.caption().contains("first 8 of 11 inputs and 2 of 2 outputs"), magnitude.caption());
    }

    @ParameterizedTest
    @CsvSource({
        "false, , , 0.1, 10",
        "false, 2, 50, 2, 50",
        "false, 100, , 100, 1e5",
        "false, , 0.01, 1e-5, 0.01",
        "true, , , 0.1, 31.41592653589793",
        "true, 2, 50, 2, 31.41592653589793",
        "true, 40, , 0.1, 31.41592653589793"
    })
    void rangeFollowsThePolesTheOptionsAndNyquist(boolean discrete, Double from, Double to, double first, double last) {
        LinearSystem system = discrete ? lag(1, Math.exp(-0.1)).withSampleTime(0.1) : lag(1, -1);
        FrequencyOptions options = new FrequencyOptions(
                Optional.empty(), 0.1, Optional.ofNullable(from), Optional.ofNullable(to), Optional.empty());

        double[] x = Systems.angular(new FrequencyValidator()
                .validate(system, Map.of("copy", Reduction.of(system)), options, new TestContext())
                .charts()
                .get(0)
                .series()
                .get(0));

        assertEquals(first, x[0], 1e-12 * first);
        assertEquals(last, x[x.length - 1], 1e-12 * last);
    }

    @Test
    void refusesARangeThatCannotBePlotted() {
        assertThrows(
                IllegalArgumentException.class,
                () -> new FrequencyOptions(
                        Optional.empty(), 0.1, Optional.of(0.0), Optional.empty(), Optional.empty()));
        assertThrows(
                IllegalArgumentException.class,
                () -> new FrequencyOptions(
                        Optional.empty(), 0.1, Optional.of(2.0), Optional.of(1.0), Optional.empty()));
    }

    private static List<Chart> charts(LinearSystem full, LinearSystem reduced) {
        return Systems.validate(full, Reduction.of(reduced)).charts();
    }
}
