package dev.romstack.pod.internal.analysis;

import dev.romstack.api.report.Chart;
import dev.romstack.api.report.Chart.Axis;
import dev.romstack.api.report.Chart.Series;
import dev.romstack.api.report.Chart.Style;
import dev.romstack.linalg.PodBasis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/** The spectrum, the captured energy and the temporal coefficients. */
final class PodCharts {
    private static final int PLOTTED_MODES = 6;

    private PodCharts() {}

    static List<Chart> of(PodBasis basis, Optional<double[]> times) {
        if (basis.modes().numColumns() == 0) {
            return List.of();
        }
        List<Chart> charts = new ArrayList<>();
        charts.add(new Chart(
                "Singular values",
                "The square of a value is the energy in its mode. The coloured ones were kept.",
                new Axis("Mode", false),
                new Axis("Singular value", true),
                keptAndSpare(basis, basis.spectrum())));
        charts.add(new Chart(
                "Captured energy",
                "The share of the data's squared weighted norm that lies in the first modes.",
                new Axis("Number of modes", false),
                new Axis("Energy (%)", false),
                keptAndSpare(basis, capturedPercent(basis))));
        basis.coefficients().ifPresent(coefficients -> charts.add(coefficients(coefficients, times)));
        return charts;
    }

    /** For each number of modes from 1, including the spare ones. */
    static double[] capturedPercent(PodBasis basis) {
        double[] percent = basis.spectrum();
        double sum = 0;
        for (int k = 0; k < percent.length; k++) {
            sum += Math.pow(percent[k] / basis.dataNorm(), 2);
            percent[k] = 100 * Math.min(1, sum);
        }
        return percent;
    }

    private static List<Series> keptAndSpare(PodBasis basis, double[] values) {
        int order = basis.modes().numColumns();
        Series kept = new Series("kept", "", Style.POINTS, numbers(0, order), Arrays.copyOf(values, order));
        double[] spare = Arrays.copyOfRange(values, order, values.length);
        return spare.length == 0
                ? List.of(kept)
                : List.of(
                        kept,
                        new Series("discarded", "", Style.REFERENCE_POINTS, numbers(order, values.length), spare));
    }

    private static Chart coefficients(DenseMatrix coefficients, Optional<double[]> times) {
        int count = coefficients.numColumns();
        // Merged runs may each start at time 0.
        Optional<double[]> ascending =
                times.filter(t -> IntStream.range(1, count).allMatch(j -> t[j - 1] < t[j]));
        double[] x = ascending.orElseGet(() -> numbers(0, count));
        List<Series> series = IntStream.range(0, Math.min(PLOTTED_MODES, coefficients.numRows()))
                .mapToObj(k -> new Series(
                        "mode " + (k + 1),
                        "",
                        count == 1 ? Style.POINTS : Style.LINE,
                        x,
                        IntStream.range(0, count)
                                .mapToDouble(j -> coefficients.get(k, j))
                                .toArray()))
                .toList();
        return new Chart(
                "Temporal coefficients",
                "How much of each of the first modes a snapshot holds.",
                new Axis(ascending.isPresent() ? "Time" : "Snapshot", false),
                new Axis("Coefficient", false),
                series);
    }

    private static double[] numbers(int after, int last) {
        return IntStream.rangeClosed(after + 1, last).asDoubleStream().toArray();
    }
}
