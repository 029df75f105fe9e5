package dev.romstack.engine.feedback;

import dev.romstack.api.Entries;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrix;

/** The nonzero entries of a dense or sparse matrix, for products that allocate nothing. */
final class Triplets {
    private final int[] rows;
    private final int[] columns;
    private final double[] values;

    Triplets(Matrix matrix) {
        IntStream.Builder rowOf = IntStream.builder();
        IntStream.Builder columnOf = IntStream.builder();
        DoubleStream.Builder valueOf = DoubleStream.builder();
        Entries.forEach(matrix, (row, column, value) -> {
            if (value != 0) {
                rowOf.add(row);
                columnOf.add(column);
                valueOf.add(value);
            }
        });
        rows = rowOf.build().toArray();
        columns = columnOf.build().toArray();
        values = valueOf.build().toArray();
    }

    /** The rows that have an entry, ascending. */
    int[] occupiedRows() {
        return Arrays.stream(rows).distinct().sorted().toArray();
    }

    /** Adds the matrix times the entries of x from the offset on. */
    void addProduct(double[] x, int offset, double[] sum) {
        for (int k = 0; k < values.length; k++) {
            sum[rows[k]] += values[k] * x[offset + columns[k]];
        }
    }

    /** Adds the transposed matrix times x. */
    void addTransposedProduct(double[] x, double[] sum) {
        for (int k = 0; k < values.length; k++) {
            sum[columns[k]] += values[k] * x[rows[k]];
        }
    }
}
