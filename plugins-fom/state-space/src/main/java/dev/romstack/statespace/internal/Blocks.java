package dev.romstack.statespace.internal;

import dev.romstack.api.Entries;
import dev.romstack.api.Memory;
import dev.romstack.api.SparseBuilder;
import java.util.ArrayList;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** A sum of scaled blocks. It is sparse if at most a quarter of its entries come from nonzeros, however they are stored. */
final class Blocks {
    private static final int BYTES_PER_SPARSE_ENTRY = 56;

    private record Block(int row, int column, double factor, Matrix matrix) {}

    private final int rows;
    private final int columns;
    private final List<Block> blocks = new ArrayList<>();

    Blocks(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
    }

    /** Adds a multiple of a matrix, with its first entry at the given place. */
    Blocks add(int row, int column, double factor, Matrix matrix) {
        if (factor != 0) {
            blocks.add(new Block(row, column, factor, matrix));
        }
        return this;
    }

    Matrix build(Messages messages) {
        long[] count = {0};
        forEach((row, column, value) -> count[0]++, messages);
        long places = (long) rows * columns;
        boolean dense = 4 * count[0] > places && places < Integer.MAX_VALUE;
        Memory.require(
                dense ? 8.0 * places : (double) BYTES_PER_SPARSE_ENTRY * count[0],
                messages.file() + ": the first-order form of this model",
                "");
        if (dense) {
            Matrix matrix = new DenseMatrix(rows, columns);
            forEach(matrix::add, messages);
            return matrix;
        }
        SparseBuilder builder = new SparseBuilder(rows, columns);
        forEach(builder::add, messages);
        return builder.build();
    }

    private void forEach(Entries.Visitor visitor, Messages messages) {
        for (Block block : blocks) {
            messages.context().progress("Assembling the first-order form", 0);
            Entries.forEach(block.matrix(), (row, column, value) -> {
                if (value != 0) {
                    visitor.accept(block.row() + row, block.column() + column, block.factor() * value);
                }
            });
        }
    }
}
