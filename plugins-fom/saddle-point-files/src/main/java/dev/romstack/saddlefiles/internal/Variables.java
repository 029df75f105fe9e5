package dev.romstack.saddlefiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import dev.romstack.api.InputException;
import dev.romstack.api.Memory;
import dev.romstack.api.SparseBuilder;
import dev.romstack.api.io.Dataset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** Finds a flow's variables in either letter case, refuses those that are not finite, and words the messages. */
final class Variables {
    private static final int LISTED_NAMES = 20;

    private final Dataset dataset;
    private final Path file;
    private final Context context;
    private final Scope scope;
    private final Set<String> read = new HashSet<>();

    /** Takes the top level if it holds a flow, else the one struct that does. */
    Variables(Dataset dataset, Path file, Context context) {
        this.dataset = dataset;
        this.file = file;
        this.context = context;
        List<Scope> scopes = Scope.split(dataset.names());
        scope = Collections.min(
                scopes, Comparator.comparingInt(each -> each.missing().size()));
        if (!scope.missing().isEmpty()) {
            throw refuse("a flow needs M, A and B of M u' + A u + B' p = f, but there is no "
                    + String.join(" or ", scope.missing()) + ". Found: " + list(dataset.names()) + ".");
        }
        List<String> complete = scopes.stream()
                .filter(each -> each.missing().isEmpty())
                .map(each -> each.prefix() + "M")
                .toList();
        if (complete.size() > 1) {
            throw refuse("it holds several flows, with " + list(complete) + ". Save each in a file of its own.");
        }
    }

    Named required(String name) {
        return optional(name).orElseThrow(() -> refuse(name + " is empty, but a flow needs it."));
    }

    /** The first of these names that the file has. An empty array counts as absent. */
    Optional<Named> optional(String... names) {
        for (String name : names) {
            List<String> spellings = scope.spellings(name);
            if (spellings.size() > 1) {
                throw refuse("several variables could be " + name + ": " + list(spellings)
                        + ". Rename the right one to " + name + ".");
            }
            if (spellings.size() == 1) {
                read.add(spellings.get(0));
                return Optional.of(load(scope.prefix() + spellings.get(0))).filter(found -> !found.isEmpty());
            }
        }
        return Optional.empty();
    }

    /** Whether there is a variable of exactly this name. */
    boolean has(String name) {
        return scope.members().contains(name);
    }

    Optional<String> text(String name) {
        return dataset.text(name);
    }

    /** A misnamed load or boundary condition would otherwise change the flow in silence. */
    void warnOfUnread() {
        List<String> unread =
                scope.members().stream().filter(name -> !read.contains(name)).toList();
        if (!unread.isEmpty()) {
            warn("these variables were not read: " + list(unread) + ". A flow has M, A, B, Mp, u0, f, g, prescribed,"
                    + " values, Cu, Cp, Cr, t_end, and steps or dt.");
        }
    }

    InputException refuse(String text) {
        return new InputException(file + ": " + text);
    }

    void warn(String text) {
        context.warn(file + ": " + text);
    }

    /** The entries, column by column. */
    double[] entries(Named named) {
        Memory.require(8.0 * named.rows() * named.columns(), file + ": " + named.name() + " as a full array", "");
        DenseMatrix dense = new DenseMatrix(named.rows(), named.columns());
        Entries.forEach(named.matrix(), dense::add);
        return dense.getData();
    }

    private Named load(String name) {
        context.progress(
                "Reading the matrices", (read.size() - 1.0) / scope.members().size());
        Matrix matrix = dataset.names().contains(name) ? dataset.matrix(name) : triplets(name);
        Entries.forEach(matrix, (row, column, value) -> {
            if (!Double.isFinite(value)) {
                throw refuse(name + " holds " + value + " in row " + (row + 1) + ", column " + (column + 1)
                        + " (counting from 1). Every entry must be finite: check the step that produced it.");
            }
        });
        return new Named(name, matrix);
    }

    /** HDF5 has no sparse matrices of its own, so a group holds the parts of SciPy's coo_matrix. */
    private Matrix triplets(String group) {
        double[] shape = part(group, "shape");
        double[] rows = part(group, "row");
        double[] columns = part(group, "col");
        double[] values = part(group, "data");
        if (shape.length != 2
                || !areBelow(shape, Integer.MAX_VALUE)
                || rows.length != values.length
                || columns.length != values.length
                || !areBelow(rows, shape[0])
                || !areBelow(columns, shape[1])) {
            throw refuse("the group " + group + " is no sparse matrix: row, col and data must be equally long, with"
                    + " indices that count from 0 and lie within the two numbers of shape.");
        }
        Memory.require(12 * shape[1] + 48.0 * values.length, file + ": " + group, "");
        SparseBuilder builder = new SparseBuilder((int) shape[0], (int) shape[1]);
        for (int k = 0; k < values.length; k++) {
            builder.add((int) rows[k], (int) columns[k], values[k]);
        }
        return builder.build();
    }

    private double[] part(String group, String part) {
        String name = group + "/" + part;
        if (!dataset.names().contains(name)) {
            throw refuse(name + " is missing. A sparse matrix is a group of row, col, data and shape.");
        }
        return entries(new Named(name, dataset.matrix(name)));
    }

    /** Whether all are whole numbers from 0 up to, but without, the limit. */
    static boolean areBelow(double[] numbers, double limit) {
        return Arrays.stream(numbers).allMatch(x -> x >= 0 && x < limit && x == Math.rint(x));
    }

    private static String list(List<String> names) {
        String first = names.stream()
                .limit(LISTED_NAMES)
                .collect(Collectors.joining(", "))
                .replaceAll("\\p{Cc}", "?");
        return names.size() > LISTED_NAMES ? first + " and " + (names.size() - LISTED_NAMES) + " more" : first;
    }
}
