package dev.romstack.snapshotfiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.SnapshotSource;
import dev.romstack.api.io.Dataset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;

/** One array per snapshot, each flattened whole. */
final class Steps implements Series, SnapshotSource {
    private final String name;
    private final List<Variable> steps;
    private final int order;
    private final Optional<double[]> times;

    private Steps(String name, List<Variable> steps) {
        this.name = name;
        this.steps = List.copyOf(steps);
        this.order = steps.get(0).length();
        this.times = StepNames.times(steps.stream().map(Variable::name).toList());
    }

    static Steps of(String name, List<Variable> steps) {
        steps.forEach(step -> requireAlike(steps.get(0), step));
        return new Steps(name, steps);
    }

    /** Reads every file's header, so that a fault shows before the work starts. */
    static Series ofFiles(List<Path> files, SnapshotOptions options, List<Reference> others, Context context) {
        List<Variable> steps = new ArrayList<>();
        for (Path path : files) {
            context.progress("Opening the snapshots", (double) steps.size() / files.size());
            Reference file = new Reference(path, options.field());
            try (Dataset dataset = context.open(path)) {
                Variable step = Variable.choose(
                        dataset,
                        file,
                        Role.SNAPSHOTS,
                        List.of(
                                Variables.isFree(file, others).and(Variables::isFieldInTime),
                                Variables.isFree(file, others)),
                        context);
                if (steps.isEmpty()
                        && options.field().isEmpty()
                        && dataset.names().indexOf(Role.TABLE) == 0) {
                    Tables.checkColumns(dataset, step, context);
                }
                steps.add(step);
            }
        }
        String name = files.size() == 1 ? files.get(0).toString() : files.get(0) + " and the files after it";
        boolean joined = steps.stream().anyMatch(TimedArrays::holdsSeveralTimes);
        if (options.rows()) {
            context.warn("--rows (model.rows) has no effect: "
                    + (joined ? "the files are joined along their time dimension." : "each file is one snapshot."));
        }
        return joined ? new TimedArrays(name, steps, options.times().isEmpty()) : of(name, steps);
    }

    private static void requireAlike(Variable first, Variable step) {
        if (step.entries() == 0) {
            throw step.at().refuse("this snapshot is empty. Save it again, or leave it out.");
        }
        if (step.entries() != first.entries()) {
            throw step.at()
                    .refuse("this snapshot has " + step.entries() + " values, but " + first.at() + " has "
                            + first.entries() + ". All must have the same length: mend it, or leave it out with a "
                            + "pattern such as 'u_*.npy'.");
        }
        boolean flattenedAlike = step.sides().size() < 2
                || step.array().isRowMajor() == first.array().isRowMajor();
        if (!step.sides().equals(first.sides()) || !flattenedAlike) {
            throw step.at()
                    .refuse("this snapshot of " + step.size() + " is not laid out like " + first.at() + " ("
                            + first.size() + "). Save all in one shape and format.");
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<Integer> shape() {
        return steps.get(0).array().shape();
    }

    @Override
    public boolean isRowMajor() {
        return steps.get(0).array().isRowMajor();
    }

    @Override
    public boolean isMasked() {
        return steps.stream().anyMatch(step -> step.array().isMasked());
    }

    @Override
    public int order() {
        return order;
    }

    @Override
    public int count() {
        return steps.size();
    }

    /** Those that the names of the variables give. They weigh the snapshots only on request. */
    @Override
    public Optional<double[]> times() {
        return times.map(double[]::clone);
    }

    @Override
    public SnapshotSource prepare(Context context) {
        return this;
    }

    @Override
    public String place(int snapshot) {
        return steps.get(snapshot).at().toString();
    }

    @Override
    public Reader open(int first) {
        return new Reader() {
            private final double[] values = new double[order];
            private int next = first;

            @Override
            public void read(DenseMatrix block) {
                for (int column = 0; column < block.numColumns(); column++) {
                    steps.get(next++).readInto(values);
                    System.arraycopy(values, 0, block.getData(), column * order, order);
                }
            }
        };
    }
}
