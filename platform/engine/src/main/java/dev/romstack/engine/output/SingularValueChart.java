package dev.romstack.engine.output;

import dev.romstack.api.report.Chart;
import dev.romstack.engine.run.Rom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Shows where each reduction cut its singular values. */
final class SingularValueChart {
    private SingularValueChart() {}

    static Optional<Chart> of(List<Rom> roms) {
        List<Rom> ranked = roms.stream()
                .filter(rom -> rom.reduction().singularValues().length > 0)
                .toList();
        List<Chart.Series> series = new ArrayList<>();
        for (Rom rom : ranked) {
            double[] values = rom.reduction().singularValues();
            int kept = Math.max(
                    0, Math.min(values.length, rom.order() - rom.reduction().unrankedStates()));
            // Spectra of one model lie on top of each other, so several are shown one at a time.
            String channel = ranked.size() > 1 ? rom.name() : "";
            if (kept > 0) {
                series.add(slice(rom.name(), channel, Chart.Style.POINTS, values, 0, kept));
            }
            if (kept < values.length) {
                series.add(slice("Discarded", channel, Chart.Style.REFERENCE_POINTS, values, kept, values.length));
            }
        }
        if (series.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Chart(
                "Singular values",
                "Each value weighs one state's part in the model's behaviour. The coloured ones were kept.",
                new Chart.Axis("Index", false),
                new Chart.Axis("Singular value", true),
                series));
    }

    private static Chart.Series slice(
            String name, String channel, Chart.Style style, double[] values, int from, int to) {
        double[] indices = IntStream.rangeClosed(from + 1, to).asDoubleStream().toArray();
        return new Chart.Series(name, channel, style, indices, Arrays.copyOfRange(values, from, to));
    }
}
