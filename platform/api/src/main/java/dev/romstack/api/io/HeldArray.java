package dev.romstack.api.io;

import dev.romstack.api.SnapshotSource;
import java.util.List;
import java.util.function.DoubleConsumer;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** The slices of a matrix that was read whole. */
record HeldArray(Matrix matrix) implements StoredArray {
    @Override
    public List<Integer> shape() {
        return List.of(matrix.numRows(), matrix.numColumns());
    }

    @Override
    public boolean isRowMajor() {
        return false;
    }

    @Override
    public Slices slices(Axis axis, DoubleConsumer progress) {
        return first -> new SnapshotSource.Reader() {
            private int next = first;

            @Override
            public void read(DenseMatrix block) {
                for (int j = 0; j < block.numColumns(); j++, next++) {
                    if (axis == Axis.LAST && matrix instanceof DenseMatrix dense) {
                        int rows = dense.numRows();
                        System.arraycopy(dense.getData(), next * rows, block.getData(), j * rows, rows);
                        continue;
                    }
                    for (int i = 0; i < block.numRows(); i++) {
                        block.set(i, j, axis == Axis.LAST ? matrix.get(i, next) : matrix.get(next, i));
                    }
                }
            }
        };
    }
}
