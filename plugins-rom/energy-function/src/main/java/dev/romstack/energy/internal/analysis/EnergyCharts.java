package dev.romstack.energy.internal.analysis;

import dev.romstack.api.report.Chart;
import dev.romstack.api.report.Chart.Axis;
import dev.romstack.api.report.Chart.Series;
import dev.romstack.api.report.Chart.Style;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The energy and its residual on the line through the origin and the farthest state. */
final class EnergyCharts {
    private static final int SAMPLES = 200;

    /** How far the charts reach past the state and the trusted range. */
    private static final double MARGIN = 1.25;

    /** How far the residual is followed towards the origin: enough to show its slope. */
    private static final double DEPTH = 50;

    private final Reading reading;
    private final String state;
    private final List<Integer> degrees;
    private final double nearer;
    private final double farther;

    private EnergyCharts(Reading reading, String state, List<Integer> degrees) {
        this.reading = reading;
        this.state = state;
        this.degrees = degrees;
        double[] marks = Arrays.stream(new double[] {reading.distance(), reading.trustRadius()})
                .filter(mark -> mark > 0 && mark != Ray.UNLIMITED)
                .sorted()
                .toArray();
        this.nearer = marks.length == 0 ? 1 : marks[0];
        this.farther = marks.length == 0 ? 1 : marks[marks.length - 1];
    }

    /** The degrees are those that get a curve. */
    static List<Chart> of(List<Reading> readings, StateNames names, List<Integer> degrees, double tolerance) {
        int farthest = IntStream.range(0, readings.size())
                .reduce((i, j) -> readings.get(j).distance() > readings.get(i).distance() ? j : i)
                .orElseThrow();
        EnergyCharts charts = new EnergyCharts(readings.get(farthest), names.of(farthest), degrees);
        return List.of(charts.slice(), charts.residual(tolerance));
    }

    private Chart slice() {
        double[] t = new double[SAMPLES + 1];
        Arrays.setAll(t, i -> MARGIN * farther * (2.0 * i / SAMPLES - 1));
        List<Series> series = new ArrayList<>();
        degrees.forEach(k -> series.add(
                curve("degree " + k, Style.LINE, t, s -> reading.ray().energy(k, s))));
        series.add(curve(state, Style.POINTS, new double[] {reading.distance()}, s -> reading.value()));
        return new Chart(
                "Energy along a slice",
                "The line through the origin " + direction() + ". Where the curves part, the series has not converged.",
                new Axis("Signed distance from the origin", false),
                new Axis("Energy", false),
                series);
    }

    private Chart residual(double tolerance) {
        double first = Math.log(nearer) - Math.log(DEPTH);
        double last = Math.log(2 * MARGIN * farther);
        double[] t = new double[SAMPLES + 1];
        Arrays.setAll(t, i -> Math.exp(first + (last - first) * i / SAMPLES));
        Ray ray = reading.ray();
        List<Series> series = new ArrayList<>();
        series.add(
                curve("limit of trust", Style.REFERENCE_LINE, t, s -> tolerance * ray.termSize(reading.degree(), s)));
        degrees.forEach(k -> series.add(curve("degree " + k, Style.LINE, t, s -> Math.abs(ray.residual(k, s)))));
        if (reading.distance() > 0) {
            series.add(
                    curve(state, Style.POINTS, new double[] {reading.distance()}, s -> Math.abs(reading.residual())));
        }
        return new Chart(
                "Hamilton-Jacobi-Bellman residual",
                String.format(
                        Locale.ROOT,
                        "On the positive half of that line. Degree d falls with slope d + 1 or more, down to rounding. "
                                + "The highest is trusted until it first crosses the limit, %s of its equation's terms. "
                                + "A narrow dip is a change of sign.",
                        EnergyVerdict.percent(tolerance)),
                new Axis("Distance from the origin", true),
                new Axis("Size of the residual", true),
                series);
    }

    private String direction() {
        return reading.distance() > 0
                ? "and " + state
                : "along the principal axis of the quadratic energy, since " + state + " is zero";
    }

    private static Series curve(String name, Style style, double[] t, DoubleUnaryOperator function) {
        return new Series(name, "", style, t, Arrays.stream(t).map(function).toArray());
    }
}
