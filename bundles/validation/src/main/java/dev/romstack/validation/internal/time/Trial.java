package dev.romstack.validation.internal.time;

import dev.romstack.api.Context;
import dev.romstack.api.Experiment;
import dev.romstack.api.InputSource;
import dev.romstack.api.Reduction;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The input on which all of a study's models are compared.
 *
 * @param proposed whether a reducer chose it, as the study gave none
 */
record Trial(List<InputSource> input, Optional<Double> end, boolean proposed) {
    /** Inputs that agree to this fraction of their size are the same. */
    private static final double SAME = 1e-9;

    /** The study's input, else the first that a reduction proposes, over the time for which that one was trained. */
    static Trial of(TimeOptions options, Collection<Reduction> reductions) {
        return reductions.stream()
                .flatMap(reduction -> reduction.training().stream())
                .filter(training ->
                        options.input().isEmpty() && !training.unseen().isEmpty())
                .findFirst()
                .map(training -> new Trial(training.unseen(), options.end().or(() -> horizon(training)), true))
                .orElseGet(() -> new Trial(options.input(), options.end(), false));
    }

    /** The expressions or tables, channel by channel. */
    String text() {
        return input.isEmpty() ? "0" : input.stream().map(InputSource::text).collect(Collectors.joining(", "));
    }

    String sentence() {
        return "The input is u = " + text() + (proposed ? ", chosen to differ from the training input." : ".");
    }

    /** An error that is measured on a training input flatters the model. */
    static void warnIfSeen(Experiment experiment, int channels, Map<String, Reduction> reductions, Context context) {
        List<String> names = reductions.entrySet().stream()
                .filter(entry -> isSeen(experiment, channels, entry.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        if (!names.isEmpty()) {
            context.warn("The validation input is a training input of " + String.join(", ", names)
                    + ", so the error says little about other inputs. Give another as validate.input.");
        }
    }

    static boolean isSeen(Experiment experiment, int channels, Reduction reduction) {
        return reduction.training().stream()
                .flatMap(training -> training.runs().stream())
                .anyMatch(run -> agree(run, experiment, channels));
    }

    private static Optional<Double> horizon(Reduction.Training training) {
        return training.runs().stream().map(Trial::lastTime).max(Double::compare);
    }

    private static double lastTime(Experiment experiment) {
        return experiment.times()[experiment.times().length - 1];
    }

    /** Compares values, not spellings, over the time that both cover. */
    private static boolean agree(Experiment first, Experiment second, int channels) {
        double[] u = new double[channels];
        double[] v = new double[channels];
        double size = 0;
        double difference = 0;
        for (double t : (lastTime(first) < lastTime(second) ? first : second).times()) {
            first.input().evaluate(t, u);
            second.input().evaluate(t, v);
            for (int channel = 0; channel < channels; channel++) {
                size = Math.max(size, Math.abs(u[channel]));
                difference = Math.max(difference, Math.abs(u[channel] - v[channel]));
            }
        }
        return difference <= SAME * size;
    }
}
