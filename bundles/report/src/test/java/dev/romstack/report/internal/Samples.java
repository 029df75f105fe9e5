package dev.romstack.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.romstack.api.report.Chart;
import dev.romstack.api.report.Chart.Axis;
import dev.romstack.api.report.Chart.Series;
import dev.romstack.api.report.Chart.Style;
import dev.romstack.api.report.Report;
import dev.romstack.api.report.Report.Figure;
import dev.romstack.api.report.Report.Finding;
import dev.romstack.api.report.Report.Status;
import dev.romstack.api.report.Report.Table;
import dev.romstack.api.report.Report.Verdict;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Reports for the tests to render. */
final class Samples {
    private Samples() {}

    static String html(Report report) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new HtmlReporter().write(report, out);
        return out.toString(UTF_8);
    }

    static Report of(Chart... charts) {
        return new Report("Charts", "", List.of(), List.of(), List.of(charts), List.of(), List.of());
    }

    static Chart chart(boolean logarithmic, Style style, double[] x, double[] y) {
        Series series = new Series("data", "", style, x, y);
        return new Chart("Chart", "", new Axis("x", logarithmic), new Axis("y", logarithmic), List.of(series));
    }

    /** Singular values 2⁻ᵏ, and oscillators whose gain at ω = 1 is 5000 × the output's number. */
    static Report comparison(int models) {
        List<Verdict> verdicts =
                IntStream.range(0, models).mapToObj(Samples::verdict).toList();
        double[] kept = IntStream.rangeClosed(1, 10).asDoubleStream().toArray();
        double[] discarded = IntStream.rangeClosed(11, 50).asDoubleStream().toArray();
        Chart singularValues = new Chart(
                "Singular values",
                "States are ranked by these values.",
                new Axis("Index", false),
                new Axis("Singular value", true),
                List.of(
                        series("model 1", "", Style.POINTS, kept, k -> Math.pow(2, -k)),
                        series("Discarded", "", Style.REFERENCE_POINTS, discarded, k -> Math.pow(2, -k))));
        double[] omega = IntStream.rangeClosed(-10_000, 10_000)
                .mapToDouble(k -> Math.pow(10, k / 5000.0))
                .toArray();
        List<Series> gains = new ArrayList<>();
        List<Series> phases = new ArrayList<>();
        for (int output = 1; output <= 3; output++) {
            double factor = output;
            String channel = "u1 → y" + output;
            for (int model = 0; model <= models; model++) {
                double zeta = 1e-4 * Math.pow(10, model);
                String name = model == 0 ? "Full model" : "model " + model;
                Style style = model == 0 ? Style.REFERENCE_LINE : Style.LINE;
                gains.add(series(name, channel, style, omega, w -> factor / Math.hypot(1 - w * w, 2 * zeta * w)));
                phases.add(series(
                        name, channel, style, omega, w -> -Math.toDegrees(Math.atan2(2 * zeta * w, 1 - w * w))));
            }
        }
        gains.add(series("model 1 (bound)", "", Style.DASHED, new double[] {0.01, 100}, w -> 20));
        Axis frequency = new Axis("Frequency (rad/s)", true);
        List<Chart> charts = List.of(
                singularValues,
                new Chart("Magnitude", "", frequency, new Axis("Gain", true), gains),
                new Chart("Phase", "", frequency, new Axis("Phase (degrees)", false), phases));
        Table inputs = new Table("Inputs", List.of("File", "SHA-256"), List.of(List.of("plant.mat", "0f".repeat(32))));
        List<String> warnings = List.of("The order was lowered from 12 to 10, the numerical rank.");
        return new Report(
                "Model reduction", "plant.mat, 50 states", verdicts, warnings, charts, List.of(), List.of(inputs));
    }

    /** The given text in every place that takes text. */
    static Report saying(String text) {
        double[] values = {1, 2, 3};
        List<Series> series = List.of(
                new Series(text, text, Style.LINE, values, values), new Series(text, "b", Style.LINE, values, values));
        Verdict verdict = new Verdict(
                text,
                Status.FAILED,
                text,
                List.of(new Figure(text, text)),
                List.of(new Finding(text, Status.FAILED, text)));
        return new Report(
                text,
                text,
                List.of(verdict, verdict, verdict, verdict),
                List.of(text),
                List.of(new Chart(text, text, new Axis(text, false), new Axis(text, true), series)),
                List.of(),
                List.of(new Table(text, List.of(text), List.of(List.of(text)))));
    }

    /** Each awkward set of values on linear and on logarithmic axes. */
    static Report degenerate() {
        double[][] sets = {
            {},
            {3},
            {0, 0, 0},
            {2.5, 2.5, 2.5},
            {1, Double.NaN, 2, 3, 0, 4, Double.POSITIVE_INFINITY},
            {1e-300, 2e-300, 7e-300},
            {1e-300, 1, 1e300},
            {-Double.MAX_VALUE, Double.MAX_VALUE},
            {Double.MIN_VALUE, 3 * Double.MIN_VALUE},
            {1, Math.nextUp(1.0)},
            {1000.0001, 1000.0002, 1000.0004},
            {3, 20, 70}
        };
        List<Chart> charts = new ArrayList<>();
        for (double[] values : sets) {
            charts.add(chart(false, Style.LINE, values, values));
            charts.add(chart(true, Style.LINE, values, values));
        }
        return of(charts.toArray(Chart[]::new));
    }

    private static Verdict verdict(int index) {
        Status status = Status.values()[index % 3];
        return new Verdict(
                "model " + (index + 1),
                status,
                "Reduced from 50 to " + (10 - index) + " states, with an error of 0.12% of the largest gain.",
                List.of(
                        new Figure("Full order", "50"),
                        new Figure("Reduced order", "" + (10 - index)),
                        new Figure("H-infinity error", "1.21e-03"),
                        new Figure("Error bound", "1.95e-03")),
                List.of(
                        new Finding("Stability", status, "The rightmost pole has real part -0.001."),
                        new Finding(
                                "Error bound", Status.PASSED, "The error 1.21e-03 lies below the bound 1.95e-03.")));
    }

    private static Series series(String name, String channel, Style style, double[] x, DoubleUnaryOperator y) {
        return new Series(name, channel, style, x, Arrays.stream(x).map(y).toArray());
    }
}
