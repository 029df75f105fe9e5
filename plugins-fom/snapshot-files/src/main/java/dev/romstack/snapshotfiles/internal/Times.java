package dev.romstack.snapshotfiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.TimeRange;
import dev.romstack.api.io.Dataset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The times of s snapshots: s + 1 ends of intervals, or s sample times with trapezoid weights. */
final class Times {
    private final Reference at;
    private final double[] values;

    private Times(Reference at, double[] values) {
        this.at = at;
        this.values = values;
    }

    static Times read(Reference file, Context context) {
        try (Dataset dataset = context.open(file.file())) {
            Optional<double[]> named = file.variable()
                    .filter(name -> !dataset.names().contains(name))
                    .map(group -> Variables.members(group, dataset.names(), context))
                    .filter(members -> !members.isEmpty())
                    .flatMap(StepNames::times);
            if (named.isPresent()) {
                return new Times(file, named.get());
            }
            Reference column = file.variable().isPresent()
                    ? file
                    : Tables.capitalTime(dataset, file, context).map(file::at).orElse(file);
            Predicate<Variable> vector = variable -> variable.sides().size() == 1;
            Variable times = Variable.choose(dataset, column, Role.TIMES, List.of(vector), context);
            if (times.sides().size() > 1) {
                throw times.at()
                        .refuse("the times must be one row or column, but this array is " + times.size()
                                + ". Choose a variable or column with " + Role.TIMES.option + ".");
            }
            return new Times(times.at(), times.values());
        }
    }

    boolean fits(int count) {
        return values.length == count || values.length - 1 == count;
    }

    /** Takes the advice to give if the snapshots would fit when transposed. */
    void requireFit(Series series, Optional<String> hint) {
        int count = series.count();
        if (!fits(count)) {
            throw at.refuse("there are " + values.length + " times, but " + series.name() + " has " + count
                    + (count == 1 ? " snapshot. " : " snapshots. ")
                    + hint.orElse("Give " + count + " sample times, or " + (count + 1L) + " ends of intervals."));
        }
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw at.refuse("time " + (i + 1) + " is " + values[i] + ". Times must be finite.");
            }
            if (i > 0 && !(values[i] > values[i - 1])) {
                throw at.refuse("time " + (i + 1) + " is " + values[i] + ", which follows " + values[i - 1]
                        + ". Times must increase: sort the snapshots, and save the times with enough digits.");
            }
        }
        if (!Double.isFinite(values[values.length - 1] - values[0])) {
            throw at.refuse("the times span more than a number can hold. Give them in a larger unit.");
        }
    }

    /** The time of each snapshot, which for an interval is its end. */
    double[] instants(int count) {
        return Arrays.copyOfRange(values, values.length - count, values.length);
    }

    /** A single sample spans no time, and counts 1. */
    Optional<double[]> weights(int count) {
        if (values.length == count) {
            return TimeRange.trapezoidWeights(values);
        }
        double[] weights = new double[count];
        Arrays.setAll(weights, j -> values[j + 1] - values[j]);
        return Optional.of(weights);
    }
}
