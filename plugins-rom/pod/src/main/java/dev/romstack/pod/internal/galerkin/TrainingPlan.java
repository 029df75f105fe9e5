package dev.romstack.pod.internal.galerkin;

import dev.romstack.api.Context;
import dev.romstack.api.Experiment;
import dev.romstack.api.InputException;
import dev.romstack.api.InputSource;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The runs to simulate.
 *
 * @param inputs those of each run, as the user would write them
 */
record TrainingPlan(List<Experiment> runs, List<String> inputs) {
    /** Cuts the list of expressions and tables into runs, each of which feeds every input of the model. */
    static TrainingPlan of(
            Model model,
            StateNorm norm,
            List<InputSource> sources,
            Optional<Double> end,
            int samples,
            Context context) {
        int channels = model.as(LinearSystem.class).orElseThrow().inputs();
        Optional<Double> last = end.or(() -> sources.stream().anyMatch(TrainingPlan::isTable)
                ? Optional.empty()
                : Optional.of(Horizon.of(model, norm, context)));
        List<Experiment> runs = new ArrayList<>();
        List<String> inputs = new ArrayList<>();
        for (int from = 0; from < sources.size(); ) {
            int most = Math.min(sources.size(), from + channels);
            // Only reading a table tells how many inputs it feeds, so longer and longer sets are tried.
            for (int to = from + 1; ; to++) {
                List<InputSource> set = sources.subList(from, to);
                try {
                    runs.add(context.experiment(model, set, last, samples));
                } catch (InputException unfit) {
                    if (to == most) {
                        throw new InputException(
                                "Training run " + (runs.size() + 1) + ": " + unfit.getMessage(), unfit);
                    }
                    continue;
                }
                inputs.add(set.stream().map(InputSource::text).collect(Collectors.joining(", ")));
                from = to;
                break;
            }
        }
        return new TrainingPlan(List.copyOf(runs), List.copyOf(inputs));
    }

    /** The runs' inputs, separated by semicolons. */
    String text() {
        return String.join("; ", inputs);
    }

    double end() {
        return runs.stream().mapToDouble(Signals::end).max().orElseThrow();
    }

    private static boolean isTable(InputSource source) {
        try {
            return Files.isRegularFile(source.base().resolve(source.text()));
        } catch (InvalidPathException notAPath) {
            return false;
        }
    }
}
