package dev.romstack.energy.internal.analysis;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.Memory;
import dev.romstack.api.io.Dataset;
import dev.romstack.linalg.Dense;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** Reads the states at which an energy is wanted. */
final class StateFile {
    /** Each entry of a gradient is also held as text for result.json, several times while that grows. */
    private static final double BYTES_PER_ENTRY = 200;

    /** Keeps result.json within what a Java string holds. */
    private static final double MAX_ENTRIES = 2e7;

    /** The numbers that a state adds to the result beside its gradient, at a usual degree. */
    private static final int OTHER_ENTRIES = 10;

    private StateFile() {}

    /** The file's states, one a column. */
    static DenseMatrix read(Path file, Optional<String> variable, int order, Context context) {
        Matrix stored;
        try (Dataset data = context.open(file)) {
            stored = data.matrix(choose(file, data.names(), variable));
        }
        int rows = stored.numRows();
        int columns = stored.numColumns();
        boolean oneColumn = columns == 1 && rows == order;
        if (rows == 0 || columns == 0) {
            throw new InputException(file + ": it holds no state. Give one a row.");
        }
        if (columns != order && !oneColumn) {
            throw new InputException(
                    file + ": the array is " + rows + " x " + columns + ", but a state of this model has "
                            + order + (order == 1 ? " entry. " : " entries. ")
                            + (rows == order
                                    ? "Give one state a row; if the columns are the states, transpose it."
                                    : "Give one state a row."));
        }
        int count = oneColumn ? 1 : rows;
        double entries = count * (double) (order + OTHER_ENTRIES);
        String what = "Evaluating the " + count + " states of " + file;
        String remedy = "Split the file, and pass the first run's energy.npz to the others with --coefficients.";
        if (entries > MAX_ENTRIES) {
            throw new InputException(what + " would put more than 20 million numbers in result.json. " + remedy);
        }
        Memory.require(BYTES_PER_ENTRY * entries, what, remedy);
        DenseMatrix states = oneColumn ? Dense.copyOf(stored) : Dense.transpose(stored);
        requireFinite(file, states);
        return states;
    }

    /** A text table offers its columns by name too, and our own files hold more than states. */
    private static String choose(Path file, List<String> names, Optional<String> variable) {
        String choice = "Set analysis.variable to one of: " + String.join(", ", names) + ".";
        if (names.isEmpty()) {
            throw new InputException(file + ": it holds no array. Give one with a state in each row.");
        }
        if (variable.isPresent() && !names.contains(variable.get())) {
            throw new InputException(file + ": there is no array " + variable.get() + ". " + choice);
        }
        return variable.or(() -> names.size() == 1
                        ? Optional.of(names.get(0))
                        : Stream.of("table", "states").filter(names::contains).findFirst())
                .orElseThrow(() -> new InputException(file + ": several arrays may be the states. " + choice));
    }

    private static void requireFinite(Path file, DenseMatrix states) {
        double[] entries = states.getData();
        for (int i = 0; i < entries.length; i++) {
            if (!Double.isFinite(entries[i])) {
                throw new InputException(file + ": entry " + (i % states.numRows() + 1) + " of state "
                        + (i / states.numRows() + 1) + " is " + entries[i] + ". Every entry must be finite.");
            }
        }
    }
}
