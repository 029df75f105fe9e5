package dev.romstack.validation.internal.time;

import dev.romstack.api.Entries;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.report.Report;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Each output's error in time on its own scale, so that an output in large units cannot hide the others. */
final class OutputErrors {
    /** An output that this input hardly reaches counts as at least this share of the terms that cancel in it. */
    private static final double FLOOR = 1e-3;

    /** Below these shares of the terms in it, or of all that it could see, an output is rounding noise. */
    private static final double CANCELLED = 1e-10;

    private static final double UNREACHED = 1e-14;
    private static final int MOST_ROWS = 200;

    private OutputErrors() {}

    /** The relative L2 error of each output; zero for one that stays zero in the full model. */
    static double[] of(Trajectory full, Trajectory reduced) {
        double[] fullTerms = terms(full, full.stateSizes);
        double[] largestState = new double[full.stateSizes.length];
        Arrays.fill(largestState, Arrays.stream(full.stateSizes).max().orElse(0));
        double[] reach = terms(full, largestState);
        double[] reducedTerms = terms(reduced, reduced.stateSizes);
        double[] errors = new double[full.outputs.length];
        for (int i = 0; i < errors.length; i++) {
            double size = Trajectory.norm(full.outputs[i]);
            double error = Trajectory.norm(reduced.difference(full, i));
            boolean noise = size <= CANCELLED * fullTerms[i] || Math.max(size, error) <= UNREACHED * reach[i];
            errors[i] = noise ? 0 : Math.min(error / Math.max(size, FLOOR * reducedTerms[i]), Double.MAX_VALUE);
        }
        return errors;
    }

    /** Σⱼ |Cᵢⱼ| xⱼ for each output. The states are peak values, so this understates the norm over all samples. */
    private static double[] terms(Trajectory trajectory, double[] states) {
        double[] sums = new double[trajectory.outputs.length];
        Entries.forEach(
                trajectory.model.as(LinearSystem.class).orElseThrow().c(),
                (row, column, value) -> sums[row] += Math.abs(value) * states[column]);
        return sums;
    }

    /** None for a single output, whose error the verdict gives. */
    static List<Report.Table> table(Trajectory full, Map<String, Trajectory> reduced) {
        if (full.outputs.length == 1 || reduced.isEmpty()) {
            return List.of();
        }
        int each = Math.max(1, MOST_ROWS / reduced.size());
        List<List<String>> rows = new ArrayList<>();
        reduced.forEach((name, trajectory) -> {
            double[] errors = of(full, trajectory);
            IntStream.range(0, errors.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> -errors[i]))
                    .limit(each)
                    .forEach(i -> rows.add(
                            List.of(name, "y" + (i + 1), String.format(Locale.ROOT, "%.3g%%", 100 * errors[i]))));
        });
        String title = "Errors per output in the simulation"
                + (each < full.outputs.length ? ": the worst of " + full.outputs.length : "");
        return List.of(new Report.Table(title, List.of("Reduced model", "Output", "Relative L2 error"), rows));
    }
}
