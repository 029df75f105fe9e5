package dev.romstack.linalg;

import dev.romstack.api.Entries;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrix;

/** The nonzero entries of a matrix, by rows. A product allocates nothing and spends no time on empty rows. */
final class SparseRows {
    private final int[] rows;
    private final int[] starts;
    private final int[] columns;
    private final double[] values;

    /** Takes entries from a source that can be read twice. */
    SparseRows(int height, Consumer<Entries.Visitor> source) {
        int[] next = new int[height];
        source.accept((row, column, value) -> next[row] += value != 0 ? 1 : 0);
        rows = IntStream.range(0, height).filter(row -> next[row] > 0).toArray();
        starts = new int[rows.length + 1];
        for (int i = 0; i < rows.length; i++) {
            starts[i + 1] = starts[i] + next[rows[i]];
            next[rows[i]] = starts[i];
        }
        columns = new int[starts[rows.length]];
        values = new double[columns.length];
        source.accept((row, column, value) -> {
            if (value != 0) {
                columns[next[row]] = column;
                values[next[row]++] = value;
            }
        });
    }

    static SparseRows of(Matrix matrix) {
        return new SparseRows(matrix.numRows(), visitor -> Entries.forEach(matrix, visitor));
    }

    /** Adds factor × this × x to the sum. */
    void add(double factor, double[] x, double[] sum) {
        for (int i = 0; i < rows.length; i++) {
            double product = 0;
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                product += values[k] * x[columns[k]];
            }
            sum[rows[i]] += factor * product;
        }
    }
}
