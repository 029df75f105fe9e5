package dev.romstack.responsefiles.internal;

import dev.romstack.api.Entries;
import dev.romstack.api.SparseBuilder;
import dev.romstack.linalg.Dense;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** Reads M and K in M x' = K x + B u, which a file may have beside its responses. */
record StateMatrices(Variables variables, Run primal) {
    private record Named(String name, Matrix matrix) {}

    Optional<Matrix> mass() {
        return find("M", "E").map(given -> {
            Matrix matrix = given.matrix();
            boolean weights = Variables.isVector(matrix) && matrix.numRows() * matrix.numColumns() == primal.states();
            return weights ? diagonal(given) : square(given, ", or " + primal.states() + " weights");
        });
    }

    Optional<UnaryOperator<DenseMatrix>> operator(Optional<Matrix> mass) {
        return find("K", "A").map(given -> {
            Matrix k = square(given, "");
            if (IntStream.range(0, primal.states())
                    .allMatch(i -> k.get(i, i) * mass.map(m -> m.get(i, i)).orElse(1.0) > 0)) {
                variables
                        .context()
                        .warn(variables.place(given.name()) + ": the diagonal is that of a growing solution. "
                                + "The equation is M x' = K x + B u, so a stiffness matrix needs a minus sign.");
            }
            return states -> Dense.product(k, states);
        });
    }

    private Optional<Named> find(String name, String synonym) {
        List<Named> found = variables.findAll(name, synonym).stream()
                .map(spelling -> new Named(spelling, variables.matrix(spelling)))
                .filter(given -> given.matrix().numRows() > 0 && given.matrix().numColumns() > 0)
                .filter(given -> !isStrayNumber(given))
                .toList();
        if (found.size() > 1) {
            throw variables.refuse(
                    found.get(0).name(),
                    found.get(1).name() + " is another name for the same matrix. Remove one of them.");
        }
        return found.stream().findFirst();
    }

    /** In a saved workspace, m may count the inputs and k the steps. */
    private boolean isStrayNumber(Named given) {
        String upper = given.name().toUpperCase(Locale.ROOT);
        boolean stray = !given.name().equals(upper)
                && primal.states() > 1
                && given.matrix().numRows() == 1
                && given.matrix().numColumns() == 1;
        if (stray) {
            variables
                    .context()
                    .warn(variables.place(given.name()) + " is a single number, so it is not read as " + upper + ".");
        }
        return stray;
    }

    private Matrix square(Named given, String alternative) {
        Matrix matrix = given.matrix();
        if (matrix.numRows() == primal.states() && matrix.isSquare()) {
            return matrix;
        }
        throw variables.refuse(
                given.name(),
                "it is " + Variables.size(matrix) + ", but primal is " + primal.size() + ", so there are "
                        + primal.states() + " states. "
                        + (Math.max(matrix.numRows(), matrix.numColumns()) == primal.count()
                                ? "Transpose primal and adjoint: each column must be the state at one time."
                                : "Give a matrix of " + primal.states() + " x " + primal.states() + alternative + "."));
    }

    private Matrix diagonal(Named weights) {
        double[] values = new double[primal.states()];
        Entries.forEach(weights.matrix(), (row, column, value) -> values[row + column] = value);
        SparseBuilder diagonal = new SparseBuilder(values.length, values.length);
        for (int i = 0; i < values.length; i++) {
            if (values[i] <= 0) {
                throw variables.refuse(
                        weights.name(), "weight " + (i + 1) + " is " + values[i] + ". All must be positive.");
            }
            diagonal.add(i, i, values[i]);
        }
        return diagonal.build();
    }
}
