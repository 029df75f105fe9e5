package dev.romstack.report.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.report.Chart.Axis;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScaleTest {
    @ParameterizedTest
    @CsvSource({
        "x, false, 0.1, 0.7, 0.1 0.2 0.3 0.4 0.5 0.6 0.7",
        "x, false, 1, 3, 1 2 3",
        "x, false, 1, 270, 50 100 150 200 250",
        "x, false, 0, 0, −1 0 1",
        "x, false, -2e-300, 4e-300, −2×10^−300 −1×10^−300 0 10^−300 2×10^−300 3×10^−300 4×10^−300",
        "Phase (degrees), false, -460.5, 10, −450 −360 −270 −180 −90 0",
        "x, true, 0.01, 100, 10^−2 10^−1 10^0 10^1 10^2",
        "x, true, 1e-300, 1e300, 10^−300 10^−200 10^−100 10^0 10^100 10^200 10^300",
        "x, true, 3, 70, 5 10 20 50",
        "x, true, 2, 5, 2 2.5 3 3.5 4 4.5 5",
        "x, true, 1e-5, 1e-5, 10^−6 10^−5 10^−4"
    })
    void labelsAreRound(String label, boolean logarithmic, double min, double max, String expected) {
        Scale scale = Scale.fitting(new Axis(label, logarithmic), new double[] {min, max}, 0);

        String labels = scale.ticks(8).stream()
                .filter(Tick::isLabelled)
                .map(tick -> tick.label() + (tick.exponent().isEmpty() ? "" : "^" + tick.exponent()))
                .collect(Collectors.joining(" "));

        assertEquals(expected, labels);
    }

    @Test
    void everyRangeHoldsItsValuesAndHasTicksWhereTheirLabelsSay() {
        Random random = new Random(1);
        for (int trial = 0; trial < 3000; trial++) {
            boolean logarithmic = random.nextBoolean();
            double first = Math.pow(10, random.nextDouble(-300, 280)) * (logarithmic || random.nextBoolean() ? 1 : -1);
            double second = first + Math.abs(first) * Math.pow(10, random.nextDouble(-18, 20));
            Scale scale = Scale.fitting(new Axis("", logarithmic), new double[] {first, second}, 0.05);
            List<Tick> ticks = scale.ticks(8).stream().filter(Tick::isLabelled).toList();

            String range = first + " to " + second + ": " + ticks;
            assertTrue(scale.position(first) > 0 && scale.position(second) < 1, range);
            assertTrue(ticks.size() >= 2 && ticks.size() <= 11, range);
            for (Tick tick : ticks) {
                String number = tick.exponent().isEmpty()
                        ? tick.label()
                        : (tick.label().equals("10") ? "1" : tick.label().replace("×10", "")) + "e" + tick.exponent();
                assertEquals(
                        scale.position(Double.parseDouble(number.replace('−', '-'))), tick.position(), 1e-3, range);
            }
        }
    }
}
