package dev.romstack.engine.output;

import dev.romstack.api.Validation;
import dev.romstack.api.report.Chart;
import dev.romstack.api.report.Report;
import dev.romstack.engine.run.Rom;
import dev.romstack.engine.text.Numbers;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Sets a study's reductions side by side: error against order, and against cost, for each method. */
public final class Comparison {
    private final List<Rom> roms;
    private final Optional<Validation.Measure> measure;

    /** Compares by the first error that was measured. */
    public Comparison(List<Rom> roms) {
        this.roms = roms;
        this.measure = roms.stream().flatMap(rom -> rom.error().stream()).findFirst();
    }

    private record Column(String header, Function<Rom, String> cell) {}

    public Report.Table table() {
        List<Column> columns = new ArrayList<>();
        columns.add(new Column("Name", Rom::name));
        columns.add(new Column("Method", Rom::methodLabel));
        columns.add(new Column("Order", rom -> Integer.toString(rom.order())));
        columns.add(new Column(errorLabel(), rom -> figure(error(rom))));
        roms.stream()
                .flatMap(rom -> rom.distance().stream())
                .findFirst()
                .ifPresent(first -> columns.add(new Column(
                        first.label(),
                        rom -> figure(
                                rom.distance().map(Validation.Measure::value).orElse(Double.NaN)))));
        columns.add(
                new Column("Bound", rom -> figure(rom.reduction().errorBound().orElse(Double.NaN))));
        columns.add(new Column("Seconds", rom -> Numbers.brief(rom.seconds())));
        if (roms.stream().anyMatch(rom -> rom.speedUp().isPresent())) {
            columns.add(new Column("Speed-up", rom -> rom.speedUp().orElse("-")));
        }
        columns.add(new Column(
                "Worst error",
                rom -> rom.judgement().error().stream()
                        .mapToObj(error -> Numbers.percent(error, RoundingMode.UP, 3))
                        .findFirst()
                        .orElse("-")));
        columns.add(new Column("Verdict", rom -> rom.judgement().verdict().label()));
        List<List<String>> rows = roms.stream()
                .map(rom ->
                        columns.stream().map(column -> column.cell().apply(rom)).toList())
                .toList();
        return new Report.Table(
                "Comparison", columns.stream().map(Column::header).toList(), rows);
    }

    private static String figure(double value) {
        return Double.isNaN(value) ? "-" : Numbers.brief(value);
    }

    List<Chart> charts() {
        Chart.Axis order = new Chart.Axis("Order", false);
        Chart.Axis seconds = new Chart.Axis("Time to reduce (s)", true);
        String warmUp = "A process's first reduction also pays for loading and compiling code.";
        if (measure.isEmpty()) {
            return List.of(
                    new Chart("Cost against order", warmUp, order, seconds, series(Rom::order, Rom::seconds, true)));
        }
        Chart.Axis error = new Chart.Axis(errorLabel(), true);
        return List.of(
                new Chart(
                        "Error against order",
                        "Lower is more accurate for its size.",
                        order,
                        error,
                        series(Rom::order, this::error, true)),
                new Chart("Error against cost", warmUp, seconds, error, series(Rom::seconds, this::error, false)));
    }

    private List<Chart.Series> series(ToDoubleFunction<Rom> x, ToDoubleFunction<Rom> y, boolean joined) {
        Map<String, List<Rom>> byMethod = roms.stream()
                .sorted(Comparator.comparingDouble(x))
                .collect(Collectors.groupingBy(Rom::methodLabel, LinkedHashMap::new, Collectors.toList()));
        List<Chart.Series> series = new ArrayList<>();
        for (String method : roms.stream().map(Rom::methodLabel).distinct().toList()) {
            List<Rom> members = byMethod.getOrDefault(method, List.of());
            double[] xs = members.stream().mapToDouble(x).toArray();
            double[] ys = members.stream().mapToDouble(y).toArray();
            if (joined && members.size() > 1) {
                series.add(new Chart.Series(method, "", Chart.Style.LINE, xs, ys));
            }
            series.add(new Chart.Series(method, "", Chart.Style.POINTS, xs, ys));
        }
        return series;
    }

    private String errorLabel() {
        return measure.map(Validation.Measure::label).orElse("Error");
    }

    private double error(Rom rom) {
        return rom.findings().errors().stream()
                .filter(error -> measure.filter(chosen -> chosen.key().equals(error.key()))
                        .isPresent())
                .mapToDouble(Validation.Measure::value)
                .findFirst()
                .orElse(Double.NaN);
    }
}
