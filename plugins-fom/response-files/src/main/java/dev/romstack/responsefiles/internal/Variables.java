package dev.romstack.responsefiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import dev.romstack.api.InputException;
import dev.romstack.api.io.Dataset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** Finds the variables of an open file, whatever their letter case. */
record Variables(Path file, Dataset dataset, Context context) {
    private static final int MOST_LISTED = 12;

    /** How the file spells this name. The given spelling wins over another. */
    Optional<String> find(String name) {
        List<String> names = dataset.names();
        return names.contains(name)
                ? Optional.of(name)
                : names.stream().filter(name::equalsIgnoreCase).findFirst();
    }

    NamedArray array(String name) {
        String task = "Reading " + file.getFileName();
        return new NamedArray(place(name), dataset.array(name, done -> context.progress(task, done)), task, context);
    }

    /** A matrix of finite numbers. */
    Matrix matrix(String name) {
        Matrix matrix = dataset.matrix(name);
        Entries.forEach(matrix, (row, column, value) -> {
            if (!Double.isFinite(value)) {
                throw refuse(
                        name, "entry (" + (row + 1) + ", " + (column + 1) + ") is " + value + ". All must be finite.");
            }
        });
        return matrix;
    }

    /** D; zero if it is absent, empty or the number 0. */
    Matrix feedthrough(int outputs, int inputs) {
        DenseMatrix feedthrough = new DenseMatrix(outputs, inputs);
        find("D").ifPresent(name -> {
            Matrix given = matrix(name);
            long entries = (long) given.numRows() * given.numColumns();
            if (entries == 0 || (entries == 1 && given.get(0, 0) == 0)) {
                return;
            }
            // NumPy's vectors are neither rows nor columns.
            boolean vector = isVector(given) && isVector(feedthrough) && entries == (long) outputs * inputs;
            if (!vector && (given.numRows() != outputs || given.numColumns() != inputs)) {
                throw refuse(
                        name,
                        "it is " + size(given) + ", but the feedthrough must be outputs x inputs, here "
                                + size(feedthrough) + ". Correct it or, if it is something else, remove it.");
            }
            if (!name.equals("D")) {
                context.warn(
                        place(name) + " is read as the feedthrough. Rename it to D to confirm that, or remove it.");
            }
            System.arraycopy(new DenseMatrix(given).getData(), 0, feedthrough.getData(), 0, (int) entries);
        });
        return feedthrough;
    }

    static boolean isVector(Matrix matrix) {
        return matrix.numRows() == 1 || matrix.numColumns() == 1;
    }

    static String size(Matrix matrix) {
        return matrix.numRows() + " x " + matrix.numColumns();
    }

    /** The variables among these that the file has. */
    List<String> findAll(String... names) {
        return Arrays.stream(names).flatMap(name -> find(name).stream()).toList();
    }

    String place(String name) {
        return file + ", variable " + name;
    }

    InputException refuse(String name, String sentences) {
        return new InputException(place(name) + ": " + sentences);
    }

    InputException missing(String what, String remedy) {
        List<String> names = dataset.names();
        String found = String.join(", ", names.subList(0, Math.min(names.size(), MOST_LISTED)))
                + (names.size() > MOST_LISTED ? ", ..." : "");
        return new InputException(file + ": the variable " + what + " is missing. "
                + (names.isEmpty() ? "" : "Found: " + found + ". ") + remedy);
    }
}
