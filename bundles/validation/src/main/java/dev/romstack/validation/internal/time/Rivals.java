package dev.romstack.validation.internal.time;

import dev.romstack.api.Context;
import dev.romstack.api.Experiment;
import dev.romstack.api.NumericalException;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Simulates the simpler models that a reduction is meant to beat, and says whether it does. */
final class Rivals {
    /** To count as better, an error must be below this share of the rival's. */
    private static final double BETTER = 0.99;

    private final String name;
    private final Context context;
    private final Map<String, Trajectory> trajectories = new LinkedHashMap<>();

    /** By label; infinite for a rival that could not be simulated. */
    private final Map<String, Double> errors = new LinkedHashMap<>();

    Rivals(String name, Reduction reduction, Experiment experiment, Trajectory reference, Context context) {
        this.name = name;
        this.context = context;
        reduction.rivals().forEach((label, model) -> {
            try {
                Trajectory trajectory = new Trajectory(model, experiment, Optional.empty(), context);
                trajectories.put(name + ", " + label, trajectory);
                errors.put(label, trajectory.distance(reference) / reference.norm());
            } catch (NumericalException e) {
                errors.put(label, Double.POSITIVE_INFINITY);
            }
        });
    }

    Map<String, Trajectory> trajectories() {
        return trajectories;
    }

    /** Extends the findings of the reduction itself, whose first error and check are those of its simulation. */
    Validation.Findings judge(Validation.Findings own) {
        double error = own.errors().isEmpty()
                ? Double.POSITIVE_INFINITY
                : own.errors().get(0).value();
        List<Validation.Measure> measures = new ArrayList<>(own.errors());
        Map<String, Object> details = new LinkedHashMap<>(own.details());
        Validation.Check check = own.checks().get(0);
        StringBuilder statement = new StringBuilder(check.statement());
        errors.forEach((label, rival) -> {
            if (Double.isInfinite(rival)) {
                statement.append(" The model of ").append(label).append(" could not be simulated.");
                return;
            }
            String key = "output_relative_l2_" + label.replaceAll("\\W+", "_");
            if (Double.isFinite(error)) {
                measures.add(new Validation.Measure(key, "Output error with " + label, rival));
            }
            details.put(key, rival);
            String comparison = String.format(
                    Locale.ROOT,
                    "%s than that of %s, which misses by %.3g%%.",
                    error < BETTER * rival ? "better" : "no better",
                    label,
                    100 * rival);
            statement.append(" This model is ").append(comparison);
            if (error >= BETTER * rival) {
                context.warn("For the validation input, the model " + name + " is " + comparison);
            }
        });
        return new Validation.Findings(
                measures,
                List.of(new Validation.Check(check.key(), check.label(), check.passed(), statement.toString())),
                details,
                own.accuracies());
    }
}
