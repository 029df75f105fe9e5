package dev.romstack.validation.internal.time;

import dev.romstack.api.report.Chart;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The plots of a time validation. */
final class TimeCharts {
    private static final int MOST_OUTPUTS = 24;
    private static final String FULL = "Full model";

    private TimeCharts() {}

    static List<Chart> of(double[] times, Trajectory full, Map<String, Trajectory> reduced, Trial trial) {
        List<Chart.Series> outputs = new ArrayList<>();
        List<Chart.Series> differences = new ArrayList<>();
        for (int i = 0; i < Math.min(full.outputs.length, MOST_OUTPUTS); i++) {
            int output = i;
            String channel = full.outputs.length == 1 ? "" : "y" + (output + 1);
            outputs.add(new Chart.Series(FULL, channel, Chart.Style.REFERENCE_LINE, times, full.outputs[output]));
            reduced.forEach((name, rom) -> {
                outputs.add(new Chart.Series(name, channel, Chart.Style.LINE, times, rom.outputs[output]));
                differences.add(new Chart.Series(name, channel, Chart.Style.LINE, times, rom.difference(full, output)));
            });
        }
        String cut =
                full.outputs.length > MOST_OUTPUTS ? " Only the first " + MOST_OUTPUTS + " outputs are drawn." : "";
        List<Chart> charts = new ArrayList<>();
        charts.add(chart(
                "Outputs in time",
                "The same input and initial state for every model. " + trial.sentence() + cut,
                "Output",
                outputs));
        if (!differences.isEmpty()) {
            charts.add(chart("Output error in time", "Reduced minus full." + cut, "Difference", differences));
        }
        if (full.energies.length > 0) {
            List<Chart.Series> energies = new ArrayList<>();
            energies.add(new Chart.Series(FULL, "", Chart.Style.REFERENCE_LINE, times, full.energies));
            reduced.forEach((name, rom) -> {
                if (rom.energies.length > 0) {
                    energies.add(new Chart.Series(name, "", Chart.Style.LINE, times, rom.energies));
                }
            });
            charts.add(chart(
                    "Energy", "For a reduced model, that of the full state which it stands for.", "Energy", energies));
        }
        return charts;
    }

    private static Chart chart(String title, String caption, String quantity, List<Chart.Series> series) {
        return new Chart(title, caption, new Chart.Axis("Time", false), new Chart.Axis(quantity, false), series);
    }
}
