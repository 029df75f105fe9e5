package dev.romstack.saddlefiles.internal;

import dev.romstack.api.Entries;
import dev.romstack.api.SaddlePointSystem.Outputs;
import dev.romstack.api.SparseBuilder;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import no.uib.cipr.matrix.Matrix;

/** Reads a flow's outputs, or makes some for a file that has none. */
final class OutputReader {
    static final String NAMES = "output_names.txt";

    private OutputReader() {}

    static Optional<Outputs> read(Variables variables, int n, int m) {
        Optional<Named> velocity = matrix(variables, "Cu", n);
        Optional<Named> pressure = matrix(variables, "Cp", m);
        Optional<Named> residual = matrix(variables, "Cr", n);
        List<Named> present = Stream.of(velocity, pressure, residual)
                .flatMap(Optional::stream)
                .toList();
        if (present.isEmpty()) {
            return Optional.empty();
        }
        int count = present.get(0).rows();
        for (Named other : present) {
            if (other.rows() != count) {
                throw variables.refuse(present.get(0).described() + " and " + other.described()
                        + ", but each needs a row for every output, as y is their sum. Pad them with zeros.");
            }
        }
        List<String> names = variables
                .text(NAMES)
                .map(text -> text.lines().toList())
                .filter(lines -> lines.size() == count && lines.stream().noneMatch(String::isBlank))
                .orElseGet(() -> numbered("y", count));
        return Optional.of(
                new Outputs(names, orZero(velocity, count, n), orZero(pressure, count, m), orZero(residual, count, n)));
    }

    /** What each load works on: fᵀu − gᵀp + valuesᵀ reaction. Times its amplitude, that is the power it puts in. */
    static Outputs conjugateTo(Loads loads, int[] prescribed) {
        int n = loads.force().numRows();
        SparseBuilder residual = new SparseBuilder(loads.count(), n);
        Entries.forEach(loads.values(), (row, load, value) -> residual.add(load, prescribed[row], value));
        return new Outputs(
                numbered("response to load ", loads.count()),
                new Named("f", loads.force()).sparse(true).matrix(),
                new Named("g", loads.flux()).sparse(true).matrix().scale(-1),
                residual.build());
    }

    /** u0ᵀ M u / u0ᵀ M u0, for a flow without loads. */
    static Outputs shareOf(double[] start, Operators operators) {
        double[] weights = new double[start.length];
        Entries.forEach(operators.mass(), (row, column, value) -> weights[row] += value * start[column]);
        double square = IntStream.range(0, start.length)
                .mapToDouble(i -> weights[i] * start[i])
                .sum();
        SparseBuilder velocity = new SparseBuilder(1, start.length);
        IntStream.range(0, start.length).forEach(i -> velocity.add(0, i, weights[i] / square));
        return new Outputs(
                List.of("share of the initial velocity"),
                velocity.build(),
                new SparseBuilder(1, operators.pressures()).build(),
                new SparseBuilder(1, start.length).build());
    }

    private static Optional<Named> matrix(Variables variables, String name, int columns) {
        return variables.optional(name).map(given -> {
            if (given.columns() != columns && given.rows() != columns) {
                throw variables.refuse(given.described() + ", but it needs " + columns + " columns and a row for each"
                        + " output. If it is something else, rename it.");
            }
            return given.sparse(given.columns() != columns);
        });
    }

    private static Matrix orZero(Optional<Named> matrix, int rows, int columns) {
        return matrix.map(Named::matrix).orElseGet(() -> new SparseBuilder(rows, columns).build());
    }

    private static List<String> numbered(String stem, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(i -> stem + i).toList();
    }
}
