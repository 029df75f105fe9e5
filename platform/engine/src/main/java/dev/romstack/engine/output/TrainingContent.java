package dev.romstack.engine.output;

import dev.romstack.api.report.Chart;
import dev.romstack.api.report.Report;
import dev.romstack.engine.run.Rom;
import dev.romstack.engine.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a report says of reductions that learnt from simulations. */
final class TrainingContent {
    private TrainingContent() {}

    /** The share of the snapshots' energy that each order leaves out: one curve per method. */
    static Optional<Chart> chart(List<Rom> roms) {
        Map<String, List<Rom>> byMethod = trained(roms)
                .filter(rom -> rom.from().isEmpty() && rom.reduction().singularValues().length > 1)
                .collect(Collectors.groupingBy(Rom::methodLabel, LinkedHashMap::new, Collectors.toList()));
        List<Chart.Series> series = new ArrayList<>();
        byMethod.forEach((method, members) -> {
            double[] missed = missedEnergy(members.stream()
                    .map(rom -> rom.reduction().singularValues())
                    .max(Comparator.comparingInt(values -> values.length))
                    .orElseThrow());
            series.add(series(method, Chart.Style.LINE, IntStream.range(1, missed.length), missed));
            series.add(series(method, Chart.Style.POINTS, members.stream().mapToInt(Rom::order), missed));
        });
        if (series.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Chart(
                "Captured energy",
                "The share of the training snapshots' energy that the first modes miss: at 1e-4 they capture 99.99%. "
                        + "Points mark the reduced models.",
                new Chart.Axis("Order", false),
                new Chart.Axis("1 − captured energy", true),
                series));
    }

    /** The details that each method gave, such as its training inputs. */
    static Optional<Report.Table> table(List<Rom> roms) {
        List<String> keys = trained(roms)
                .flatMap(rom -> rom.reduction().details().keySet().stream())
                .distinct()
                .toList();
        List<List<String>> rows = new ArrayList<>();
        for (String key : keys) {
            Map<String, List<String>> namesByValue = new LinkedHashMap<>();
            trained(roms)
                    .forEach(rom -> Optional.ofNullable(
                                    rom.reduction().details().get(key))
                            .map(value -> value instanceof Double number ? text(number) : value.toString())
                            .ifPresent(value -> namesByValue
                                    .computeIfAbsent(value, unused -> new ArrayList<>())
                                    .add(rom.name())));
            namesByValue.forEach((value, names) -> rows.add(List.of(key, value, String.join(", ", names))));
        }
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of(new Report.Table("Training", List.of("Key", "Value", "Models"), rows));
    }

    /** A share just below 1 keeps the digits that tell it from 1. */
    private static String text(double number) {
        return number > 0.99 && number < 1 ? "1 − " + Numbers.brief(1 - number) : Numbers.brief(number);
    }

    private static Stream<Rom> trained(List<Rom> roms) {
        return roms.stream().filter(rom -> rom.reduction().training().isPresent());
    }

    /** By order, Σ σ² over the later modes as a share of the whole; summed from the small end to avoid cancellation. */
    private static double[] missedEnergy(double[] values) {
        double[] tails = new double[values.length];
        double tail = 0;
        for (int order = values.length - 1; order >= 0; order--) {
            tail += Math.pow(values[order] / values[0], 2);
            tails[order] = tail;
        }
        return Arrays.stream(tails).map(part -> part / tails[0]).toArray();
    }

    private static Chart.Series series(String name, Chart.Style style, IntStream orders, double[] missed) {
        int[] shown = orders.filter(order -> order < missed.length).sorted().toArray();
        return new Chart.Series(
                name,
                "",
                style,
                Arrays.stream(shown).asDoubleStream().toArray(),
                Arrays.stream(shown).mapToDouble(order -> missed[order]).toArray());
    }
}
