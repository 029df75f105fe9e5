package dev.romstack.engine.run;

import dev.romstack.api.InputSource;
import dev.romstack.api.Option;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.options.Section;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A study's [simulate] table. The tolerances hold for every simulation of the run, validation included. */
public record SimulateOptions(
        @Option(help = "One expression in t per input, or a CSV table.")
        List<InputSource> input,

        @Option(help = "The last time; by default a table's or the model's, or else 10.")
        Optional<Double> end,

        @Option(
                help =
                        "The number of evenly spaced times, both ends included; by default 1001, or every step of a model that steps itself.")
        Optional<Integer> samples,

        @Option(
                help =
                        "How many states go into the series for ParaView, if the model steps itself and has a mesh; 0 for none.",
                byDefault = "21")
        int frames,

        @Option(help = "The seconds between checkpoints, if the model can resume a killed run.", byDefault = "30")
        double checkpointInterval,

        @Option(help = "The initial state, one number per state; by default the model's.")
        List<Double> x0,

        @Option(help = "A file with the initial state as one row or column.")
        Optional<Path> x0File,

        @Option(help = "A factor on the initial state.", byDefault = "1")
        double x0Scale,

        @Option(help = "The integrator's relative tolerance.", byDefault = "1e-8")
        double rtol,

        @Option(
                help =
                        "The integrator's absolute tolerance on every state; by default each state has its own, which follows its size.")
        Optional<Double> atol) {
    public SimulateOptions {
        if (end.isPresent() && end.get() <= 0) {
            throw new IllegalArgumentException("end must be positive, got " + end.get());
        }
        if (samples.isPresent() && samples.get() < 2) {
            throw new IllegalArgumentException("samples must be at least 2, got " + samples.get());
        }
        if (frames < 0) {
            throw new IllegalArgumentException("frames must not be negative, got " + frames);
        }
        if (checkpointInterval < 0) {
            throw new IllegalArgumentException("checkpoint_interval must not be negative, got " + checkpointInterval);
        }
        if (!x0.isEmpty() && x0File.isPresent()) {
            throw new IllegalArgumentException("x0 and x0_file both give the initial state. Keep one.");
        }
        if (rtol < 1e-14 || rtol >= 1) {
            throw new IllegalArgumentException("rtol must be at least 1e-14 and below 1, got " + rtol);
        }
        if (atol.isPresent() && atol.get() < 0) {
            throw new IllegalArgumentException("atol must not be negative, got " + atol.get());
        }
    }

    /** The part that matters to a run which simulates only to validate. */
    Map<String, Object> tolerances() {
        Map<String, Object> tolerances = new TreeMap<>(Map.of("rtol", rtol));
        atol.ifPresent(given -> tolerances.put("atol", given));
        return tolerances;
    }

    static SimulateOptions of(Section section) {
        Options.rejectUnknown(section, Options.keys(SimulateOptions.class), "[simulate]");
        return Options.bind(SimulateOptions.class, section, "[simulate]");
    }
}
