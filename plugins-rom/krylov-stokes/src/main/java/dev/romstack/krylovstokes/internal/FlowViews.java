package dev.romstack.krylovstokes.internal;

import dev.romstack.api.Model;
import dev.romstack.api.SaddlePointSystem;
import dev.romstack.api.Spatial;
import dev.romstack.api.report.Chart;
import dev.romstack.api.report.Picture;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/** The charts and pictures of a flow's validation. */
final class FlowViews {
    private static final int MOST_OUTPUTS = 24;
    private static final int MOST_PICTURED = 4;
    private static final Chart.Axis TIME = new Chart.Axis("Time", false);

    private FlowViews() {}

    static double largest(double[] values) {
        return Arrays.stream(values).max().orElse(0);
    }

    static List<Chart> charts(
            SaddlePointSystem system, FullRun run, Map<String, FlowErrors> errors, Map<String, double[][]> outputs) {
        double[] times = IntStream.rangeClosed(0, system.steps())
                .mapToDouble(k -> system.end() * k / system.steps())
                .toArray();
        double[] later = Arrays.copyOfRange(times, 1, times.length);
        List<Chart.Series> series = new ArrayList<>();
        for (int i = 0; i < Math.min(MOST_OUTPUTS, run.outputs.length); i++) {
            String channel = system.outputNames().get(i);
            series.add(new Chart.Series("Full model", channel, Chart.Style.REFERENCE_LINE, times, run.outputs[i]));
            for (Map.Entry<String, double[][]> reduced : outputs.entrySet()) {
                series.add(new Chart.Series(reduced.getKey(), channel, Chart.Style.LINE, times, reduced.getValue()[i]));
            }
        }
        return List.of(
                errorChart("Velocity", later, largest(run.velocity), errors, own -> own.velocity),
                errorChart("Pressure", later, largest(run.pressure), errors, own -> own.pressure),
                new Chart("Outputs in time", "", TIME, new Chart.Axis("Output", false), series));
    }

    static List<Picture> pictures(Model full, SaddlePointSystem system, FullRun run, Map<String, FlowErrors> errors) {
        List<String> names = new ArrayList<>(List.of("Full model at the end"));
        List<DenseMatrix> states = new ArrayList<>(List.of(run.last));
        errors.entrySet().stream().limit(MOST_PICTURED).forEach(entry -> {
            names.add(String.format(
                    Locale.ROOT,
                    "Error of %s at t = %.3g",
                    entry.getKey(),
                    system.end() * entry.getValue().worstStep / system.steps()));
            states.add(entry.getValue().worst);
        });
        return full.as(Spatial.class)
                .map(spatial -> spatial.pictures(names, Blocks.beside(states.toArray(DenseMatrix[]::new))))
                .orElse(List.of());
    }

    private static Chart errorChart(
            String field,
            double[] times,
            double norm,
            Map<String, FlowErrors> errors,
            Function<FlowErrors, double[]> values) {
        return new Chart(
                field + " error in time",
                "The norm of reduced minus full, relative to the full model's largest.",
                TIME,
                new Chart.Axis("Relative error", true),
                errors.entrySet().stream()
                        .map(entry -> new Chart.Series(
                                entry.getKey(),
                                "",
                                Chart.Style.LINE,
                                times,
                                Arrays.stream(values.apply(entry.getValue()))
                                        .map(error -> error / norm)
                                        .toArray()))
                        .toList());
    }
}
