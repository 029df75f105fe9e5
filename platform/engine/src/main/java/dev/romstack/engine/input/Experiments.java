package dev.romstack.engine.input;

import dev.romstack.api.Experiment;
import dev.romstack.api.InputException;
import dev.romstack.api.InputSource;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Memory;
import dev.romstack.api.Model;
import dev.romstack.engine.files.FileProblems;
import dev.romstack.engine.text.Names;
import dev.romstack.engine.text.Numbers;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Turns what a user says about input and times into an {@link Experiment}. */
public final class Experiments {
    private static final double DEFAULT_END = 10;

    private Experiments() {}

    /** The table that a source names, which must exist; empty if it is an expression, which must parse. */
    public static Optional<Path> tableIn(InputSource source) {
        try {
            ExpressionParser.parse(source.text());
            return Optional.empty();
        } catch (InputException notAnExpression) {
            Optional<Path> path = pathOf(source);
            if (path.filter(file -> Files.exists(file) && !Files.isDirectory(file))
                    .isPresent()) {
                return path;
            }
            // No formula ends in a dot and letters, so this is a missing table rather than a bad formula.
            if (path.isPresent() && source.text().matches("(?s).*\\.[A-Za-z]{2,4}")) {
                throw FileProblems.reading(path.get(), new NoSuchFileException(source.text()));
            }
            throw notAnExpression;
        }
    }

    private static Optional<Path> pathOf(InputSource source) {
        try {
            return Optional.of(TypedPath.resolve(source.base(), source.text()));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** As {@link dev.romstack.api.Context#experiment}. */
    public static Experiment of(
            Model model, List<InputSource> sources, Optional<Double> end, int samples, Consumer<String> warn) {
        LinearSystem system = model.as(LinearSystem.class)
                .orElseThrow(() -> new InputException("This model cannot be simulated: it offers no LinearSystem."));
        int inputs = system.inputs();
        List<Channels.Part> parts = parts(
                sources.isEmpty() ? Collections.nCopies(inputs, new InputSource("0", Path.of(""))) : sources,
                system,
                warn);
        int given = parts.stream().mapToInt(part -> part.values().length).sum();
        if (given != inputs) {
            throw new InputException(
                    "The model has " + Numbers.count(inputs, "input") + ", but " + given
                            + (given == 1 ? " is" : " are") + " given, by "
                            + String.join(
                                    ", ",
                                    parts.stream().map(Channels.Part::name).toList())
                            + ". Give one expression per input (0 for none), or a table with the time and one column per input.");
        }
        double last = end.orElseGet(() -> parts.stream()
                .filter(part -> part.input() instanceof TableInput)
                .mapToDouble(part -> ((TableInput) part.input()).end())
                .filter(time -> time > 0)
                .min()
                .orElse(DEFAULT_END));
        double margin = Math.max(SampledInput.ROUNDING * system.sampleTime().orElse(0), 8 * Math.ulp(last));
        for (Channels.Part part : parts) {
            if (part.input() instanceof TableInput table) {
                // The last sample acts for one more sample time.
                double covered =
                        table.end() + (table.isSampled() ? system.sampleTime().orElse(0) : 0);
                if (table.start() > 0 || covered < last - margin) {
                    warn.accept("The table " + part.name() + " covers t = " + table.start() + " to " + table.end()
                            + ", but the simulation runs from 0 to " + last
                            + ". Outside, its first or last value is held.");
                }
            } else if (part.input() instanceof Expression expression
                    && system.sampleTime().isEmpty()) {
                expression.markNarrowFeatures(
                        last,
                        t -> warn.accept("A narrow pulse in the input " + part.name() + " cannot be ruled out from t = "
                                + Numbers.brief(t) + " on. If it has one, write it with t only once, as in "
                                + "exp(-((t - 5) / 0.01)^2), or give it as a table."));
            }
        }
        return new Experiment(new Channels(parts), times(last, samples));
    }

    /** The experiment with one output per sample time, if its input is given that way; else the experiment itself. */
    public static Experiment atInputSamples(Experiment experiment, double sampleTime) {
        double steps = experiment.times()[experiment.times().length - 1] / sampleTime;
        double whole = Math.floor(steps + SampledInput.ROUNDING);
        return experiment.input() instanceof Channels channels && channels.hasSamples() && whole >= 1
                ? new Experiment(channels, times(whole * sampleTime, (int) Math.min(whole + 1, Integer.MAX_VALUE - 8)))
                : experiment;
    }

    private static List<Channels.Part> parts(List<InputSource> sources, LinearSystem system, Consumer<String> warn) {
        List<Optional<InputTable>> tables = sources.stream()
                .map(source -> tableIn(source).map(file -> new InputTable(file, system.sampleTime())))
                .toList();
        int most = tables.stream()
                .mapToInt(table -> table.map(InputTable::mostChannels).orElse(1))
                .sum();
        List<Channels.Part> parts = new ArrayList<>();
        for (int i = 0; i < sources.size(); i++) {
            String text = sources.get(i).text();
            Optional<TableInput> table = tables.get(i).map(columns -> columns.read(most == system.inputs(), warn));
            parts.add(new Channels.Part(
                    table.isPresent() ? table.get() : ExpressionParser.parse(text),
                    Names.quoted(text),
                    new double[table.map(TableInput::channels).orElse(1)]));
        }
        return parts;
    }

    private static double[] times(double end, int samples) {
        if (!(end > 0) || samples < 2) {
            throw new InputException(
                    "A simulation needs a positive end and at least 2 samples, not " + end + " and " + samples + ".");
        }
        Memory.require(3 * 8.0 * samples, "Sampling " + samples + " times", "Take fewer samples.");
        double[] times = new double[samples];
        // Multiplying first makes times such as 0.3 come out as they are typed.
        Arrays.setAll(times, i -> i == samples - 1 ? end : end * i / (samples - 1));
        return times;
    }
}
