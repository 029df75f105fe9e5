package dev.romstack.saddlefiles.internal;

import dev.romstack.api.Entries;
import dev.romstack.api.SparseBuilder;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.CompColMatrix;

/** A matrix, and what the file calls it. */
record Named(String name, Matrix matrix) {
    int rows() {
        return matrix.numRows();
    }

    int columns() {
        return matrix.numColumns();
    }

    boolean isEmpty() {
        return rows() == 0 || columns() == 0;
    }

    boolean is(int rows, int columns) {
        return rows() == rows && columns() == columns;
    }

    boolean isVector() {
        return rows() == 1 || columns() == 1;
    }

    String described() {
        return name + " is " + rows() + " x " + columns();
    }

    /** The nonzero entries, transposed if need be. */
    Named sparse(boolean transposed) {
        return new Named(name, nonzeros(transposed));
    }

    CompColMatrix compressed() {
        return matrix instanceof CompColMatrix sparse ? sparse : nonzeros(false);
    }

    private CompColMatrix nonzeros(boolean transposed) {
        SparseBuilder builder =
                transposed ? new SparseBuilder(columns(), rows()) : new SparseBuilder(rows(), columns());
        Entries.forEach(matrix, (row, column, value) -> {
            if (value != 0) {
                builder.add(transposed ? column : row, transposed ? row : column, value);
            }
        });
        return builder.build();
    }
}
