package dev.romstack.snapshotfiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.SparseBuilder;
import dev.romstack.api.io.Dataset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrix;

/** The inner product in space as the user gave it: a matrix, or the volumes of cells. */
final class Mass {
    /** A tensor has no more components. */
    private static final int MAX_COMPONENTS = 9;

    private final Variable variable;
    private final Optional<Matrix> square;

    private Mass(Variable variable, Optional<Matrix> square) {
        this.variable = variable;
        this.square = square;
    }

    static Mass read(Reference file, Series series, Context context) {
        try (Dataset dataset = context.open(file.file())) {
            int order = series.order();
            Predicate<Variable> other = variable ->
                    !Role.TIMES.isUsual(variable.name()) && !series.name().startsWith(variable.at() + " (");
            Predicate<Variable> sized = variable -> variable.sides().equals(List.of(order, order))
                    || variable.sides().equals(List.of(order));
            Variable mass = Variable.choose(dataset, file, Role.MASS, List.of(other.and(sized)), context);
            boolean fitting = mass.sides().equals(List.of(order, order));
            return new Mass(mass, fitting ? Optional.of(dataset.matrix(mass.name())) : Optional.empty());
        }
    }

    boolean fits(int order) {
        return variable.sides().equals(List.of(order, order))
                || (variable.sides().size() <= 1 && variable.entries() == order);
    }

    /** Takes the advice to give if the snapshots would fit when transposed. */
    void requireFit(Series series, Optional<String> hint) {
        int order = series.order();
        if (fits(order) || isOnGrid(Variable.squeezed(series.shape()), series)) {
            return;
        }
        if (hint.isEmpty() && repeats(series).isPresent()) {
            return;
        }
        long cells = variable.entries();
        boolean vector = variable.sides().size() <= 1;
        String remedy = components(series).isPresent()
                ? "If there are " + order / cells + " components in each cell, repeat the volumes in the order of a "
                        + "snapshot's values, or give the components a dimension of their own."
                : "Give a matrix of " + order + " x " + order + ", or " + order + " cell volumes.";
        throw variable.at()
                .refuse((vector ? "there are " + cells + " cell volumes" : "the mass matrix is " + variable.size())
                        + ", but the snapshots in " + series.name() + " have " + order + " values each. "
                        + hint.orElse(remedy));
    }

    /** The checked matrix, for snapshots that fit. A value that is left out needs no volume. */
    Matrix matrix(Series series, IntPredicate leftOut, Context context) {
        if (square.isPresent()) {
            return Definiteness.checked(square.get(), variable.at(), context);
        }
        double[] volumes = variable.values();
        // Any positive volume will do where a value is left out; this one is in the units of the others.
        double typical = Arrays.stream(volumes).filter(Mass::isVolume).max().orElse(1);
        int order = series.order();
        int repeats = volumes.length == order ? 1 : repeats(series).orElseThrow();
        SparseBuilder diagonal = new SparseBuilder(order, order);
        for (int i = 0; i < order; i++) {
            int cell = i / repeats % volumes.length;
            if (!isVolume(volumes[cell]) && !leftOut.test(i)) {
                throw variable.at()
                        .refuse("cell volume " + (cell + 1) + " is " + volumes[cell] + ", so the mass matrix is not "
                                + "positive definite. Every volume must be positive and finite.");
            }
            diagonal.add(i, i, isVolume(volumes[cell]) ? volumes[cell] : typical);
        }
        return diagonal.build();
    }

    private static boolean isVolume(double value) {
        return value > 0 && Double.isFinite(value);
    }

    /** How many values of a snapshot there are to each entry of a vector, if that can be a number of components. */
    private Optional<Integer> components(Series series) {
        return IntStream.rangeClosed(2, MAX_COMPONENTS)
                .filter(count -> variable.sides().size() == 1 && count * variable.entries() == series.order())
                .boxed()
                .findFirst();
    }

    /** Whether there is one volume for each point of this grid, in the same flattening. */
    private boolean isOnGrid(List<Integer> grid, Series series) {
        return variable.sides().size() == 1
                ? variable.entries() == grid.stream().mapToLong(side -> side).reduce(1, (a, b) -> a * b)
                : variable.sides().equals(grid) && variable.array().isRowMajor() == series.isRowMajor();
    }

    /** How many consecutive values share a volume, if exactly one end of a snapshot's shape can count components. */
    private Optional<Integer> repeats(Series series) {
        List<Integer> sides = Variable.squeezed(series.shape());
        int last = sides.size() - 1;
        if (last < 1) {
            return components(series).filter(count -> series.isCellByCell());
        }
        boolean leading = sides.get(0) <= MAX_COMPONENTS && isOnGrid(sides.subList(1, last + 1), series);
        boolean trailing = sides.get(last) <= MAX_COMPONENTS && isOnGrid(sides.subList(0, last), series);
        if (leading == trailing) {
            return Optional.empty();
        }
        return Optional.of(trailing == series.isRowMajor() ? sides.get(leading ? 0 : last) : 1);
    }
}
