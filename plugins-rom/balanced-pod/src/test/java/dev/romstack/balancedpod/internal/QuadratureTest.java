package dev.romstack.balancedpod.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuadratureTest {
    @ParameterizedTest
    @CsvSource({"RECTANGLE,1", "MIDPOINT,2", "TRAPEZOID,2", "SIMPSON,4"})
    void eachRuleShowsItsOrder(Quadrature rule, int order) {
        double coarse = integral(rule, Measurement.uniform(20, 1)) - (Math.E - 1);
        double fine = integral(rule, Measurement.uniform(40, 1)) - (Math.E - 1);

        assertEquals(order, Math.log(coarse / fine) / Math.log(2), 0.02);
    }

    @Test
    void simpsonTakesTheTrapezoidRuleWhereStepsDiffer() {
        double[] y = DoubleStream.of(0, 1, 3, 5, 6).map(Math::exp).toArray();
        double expected = (y[0] + y[1]) / 2 + 2 * (y[1] + 4 * y[2] + y[3]) / 3 + (y[3] + y[4]) / 2;

        assertEquals(expected, integral(Quadrature.SIMPSON, new double[] {0, 1, 3, 5, 6}), 1e-12);
    }

    @Test
    void differencesAreExactForParabolasOnAnyGrid() {
        double[] times = {0, 0.1, 0.4, 0.5, 1.3};
        DenseMatrix functions = new DenseMatrix(10, 1);
        Arrays.setAll(functions.getData(), k -> k % 2 == 0 ? times[k / 2] * times[k / 2] : 3 - times[k / 2]);

        double[] slopes = new Grid(times, new double[5]).derivatives(functions).getData();

        assertArrayEquals(new double[] {0, -1, 0.2, -1, 0.8, -1, 1, -1, 2.6, -1}, slopes, 1e-13);
    }

    private static double integral(Quadrature rule, double[] times) {
        double[] sum = {0};
        Panels panels = new Panels(rule, 1, (time, weight, value) -> sum[0] += weight * value[0]);
        for (double time : times) {
            panels.add(time, new double[] {Math.exp(time)});
        }
        panels.finish();
        return sum[0];
    }
}
