package dev.romstack.snapshotfiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.StoredArray.TimeAxis;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the snapshots among the variables of one file. */
final class Variables {
    private Variables() {}

    /** Takes the references to mass and times as {@code others}. */
    static Series series(Reference given, SnapshotOptions options, List<Reference> others, Context context) {
        Reference file = new Reference(given.file(), Optional.empty());
        Reference wanted = options.field().map(file::at).orElse(given);
        try (Dataset dataset = context.open(file.file())) {
            List<String> names = dataset.names();
            List<String> members = wanted.variable()
                    .filter(name -> !names.contains(name))
                    .map(name -> members(name, names, context))
                    .orElse(List.of());
            if (!members.isEmpty()) {
                if (options.times().isEmpty()) {
                    StepNames.times(members).ifPresent(times -> warnIfUneven(wanted, times, context));
                }
                return Steps.of(
                        wanted.toString(),
                        members.stream()
                                .map(name -> Variable.named(dataset, file, name, context))
                                .toList());
            }
            Predicate<Variable> free = isFree(file, others);
            Predicate<Variable> plausible =
                    free.and(variable -> variable.sides().size() > 1);
            Variable array = Variable.choose(
                    dataset,
                    wanted,
                    Role.SNAPSHOTS,
                    List.of(plausible.and(Variables::isFieldInTime), plausible, free),
                    context);
            Optional<TimeAxis> axis = array.array().timeAxis();
            if (axis.isPresent() && !options.rows()) {
                List<String> unused = names.stream()
                        .filter(name -> !Role.TIMES.isUsual(name)
                                || axis.get().variable().isEmpty())
                        .toList();
                warnOfUnused(file, unused, array, options, context);
                return new TimedArrays(
                        array.at() + " (" + array.size() + ")",
                        List.of(array),
                        options.times().isEmpty());
            }
            if (axis.filter(time -> time.dimension() > 0).isPresent()) {
                context.warn(array.at() + ": --rows (model.rows) makes the first dimension count the snapshots, but "
                        + "time is dimension " + (axis.get().dimension() + 1)
                        + ". Leave it out for one snapshot per time.");
            }
            boolean table = names.indexOf(Role.TABLE) == 0;
            Optional<Reference> times = Optional.empty();
            if (table) {
                times = Tables.timeColumn(names).map(file::at);
                Optional<String> capital = Tables.capitalTime(dataset, file, context)
                        .filter(name -> wanted.variable()
                                .filter(Tables.keepsOrDrops(name))
                                .isEmpty());
                if (capital.isPresent()) {
                    times = capital.map(file::at);
                    array = wanted.variable().isPresent() ? array : Variable.named(dataset, file, Tables.REST, context);
                } else if (wanted.variable().isEmpty()) {
                    Tables.checkColumns(dataset, array, context);
                    Tables.warnOfCapitalTime(dataset, file, context);
                }
            } else {
                warnOfUnused(file, names, array, options, context);
            }
            return new ArraySeries(array, options.rows() || times.isPresent(), times);
        }
    }

    /** Beside its fields, a netCDF file may have grids, and the bounds of its time steps. */
    static boolean isFieldInTime(Variable variable) {
        return variable.array().timeAxis().isPresent()
                && variable.array().shape().size() > 1
                && !variable.name().matches("(?s).*_(bnds|bounds)");
    }

    /** Whether a variable holds something, and is not meant for another role. */
    static Predicate<Variable> isFree(Reference file, List<Reference> others) {
        return variable -> variable.entries() > 1
                && !Role.MASS.isUsual(variable.name())
                && !Role.TIMES.isUsual(variable.name())
                && others.stream()
                        .noneMatch(
                                other -> other.variable().equals(variable.at().variable()) && other.isIn(file.file()));
    }

    /** The variables that match a pattern, or that lie in a group, in natural order. */
    static List<String> members(String field, List<String> names, Context context) {
        String glob = field.replaceAll("^/|/$", "");
        Pattern pattern = StepFiles.glob(glob);
        List<String> members = names.stream()
                .filter(name -> pattern.matcher(name).matches() || name.startsWith(glob + "/"))
                .filter(name -> !name.equals(glob) && !Role.TIMES.isUsual(name) && !Role.MASS.isUsual(name))
                .toList();
        return StepNames.sorted(members, context);
    }

    private static void warnIfUneven(Reference group, double[] times, Context context) {
        double step = (times[times.length - 1] - times[0]) / (times.length - 1);
        if (IntStream.range(1, times.length).anyMatch(i -> Math.abs(times[i] - times[i - 1] - step) > step / 100)) {
            context.warn(group + ": the times in the names are unevenly spaced, but each snapshot counts 1. To weigh "
                    + "the snapshots with them, give --times " + group.file().getFileName() + ":"
                    + group.variable().orElseThrow() + ".");
        }
    }

    private static void warnOfUnused(
            Reference file, List<String> names, Variable array, SnapshotOptions options, Context context) {
        for (String name : names) {
            boolean mass = options.mass().isEmpty() && Role.MASS.isUsual(name);
            boolean times = options.times().isEmpty() && Role.TIMES.isUsual(name);
            if ((mass || times) && !name.equals(array.name())) {
                context.warn(file.at(name) + " is not used. To weigh the snapshots with it, give "
                        + (mass ? "--mass " : "--times ") + file.file().getFileName() + ":" + name + ".");
            }
        }
    }
}
