package dev.romstack.engine.output;

import dev.romstack.api.Energy;
import dev.romstack.api.Experiment;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.report.Chart;
import dev.romstack.engine.files.FileProblems;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Streams a simulation's outputs as CSV, and keeps only what the report's plots need. */
final class Recording implements Experiment.Observer {
    private static final int MOST_PLOTTED = 24;

    private final Experiment experiment;
    private final Writer csv;
    private final Path file;
    private final Optional<Energy> energy;
    private final int outputCount;
    private final double[] u;
    private final List<Envelope> inputs;
    private final List<Envelope> outputs;
    private final Envelope energies;
    private final StringBuilder row = new StringBuilder();

    Recording(Model model, Experiment experiment, Writer csv, Path file) throws IOException {
        LinearSystem sizes = model.as(LinearSystem.class).orElseThrow();
        this.experiment = experiment;
        this.csv = csv;
        this.file = file;
        this.energy = model.as(Energy.class);
        this.outputCount = sizes.outputs();
        this.u = new double[sizes.inputs()];
        this.inputs = envelopes(sizes.inputs());
        this.outputs = envelopes(sizes.outputs());
        this.energies = new Envelope(experiment.times().length);
        csv.write("t");
        for (int output = 1; output <= outputCount; output++) {
            csv.write(",y" + output);
        }
        csv.write('\n');
    }

    @Override
    public void accept(int sample, double[] state, double[] y) {
        double t = experiment.times()[sample];
        row.setLength(0);
        row.append(t);
        for (double value : y) {
            row.append(',').append(value);
        }
        try {
            csv.append(row.append('\n'));
        } catch (IOException e) {
            throw FileProblems.writing(file, e);
        }
        experiment.input().evaluate(t, u);
        add(inputs, t, u);
        add(outputs, t, y);
        if (energy.isPresent()) {
            energies.add(t, energy.get().energy(state));
        }
    }

    List<Chart> charts() {
        List<Chart> charts = new ArrayList<>();
        charts.add(chart(
                "Outputs",
                outputCount > MOST_PLOTTED ? "Only the first " + MOST_PLOTTED + " are drawn." : "",
                series("y", outputs)));
        charts.add(chart("Inputs", "", series("u", inputs)));
        energy.ifPresent(known -> charts.add(chart("Energy", "", List.of(energies.series("Energy", "")))));
        return charts;
    }

    private List<Envelope> envelopes(int count) {
        return Stream.generate(() -> new Envelope(experiment.times().length))
                .limit(Math.min(count, MOST_PLOTTED))
                .toList();
    }

    private static void add(List<Envelope> curves, double t, double[] values) {
        for (int i = 0; i < curves.size(); i++) {
            curves.get(i).add(t, values[i]);
        }
    }

    /** A few curves share a plot; more are shown one at a time. */
    private static List<Chart.Series> series(String symbol, List<Envelope> curves) {
        return IntStream.range(0, curves.size())
                .mapToObj(i -> curves.get(i).series(symbol + (i + 1), curves.size() > 6 ? symbol + (i + 1) : ""))
                .toList();
    }

    private static Chart chart(String title, String caption, List<Chart.Series> series) {
        return new Chart(title, caption, new Chart.Axis("Time", false), new Chart.Axis(title, false), series);
    }
}
