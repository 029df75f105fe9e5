package dev.romstack.linalg.internal;

import dev.romstack.blas.Backend;
import no.uib.cipr.matrix.DenseMatrix;

/** A window on a dense matrix, through which recursive algorithms work in place. */
public final class Block {
    final double[] data;
    final int offset;
    final int stride;
    final int rows;
    final int columns;

    private Block(double[] data, int offset, int stride, int rows, int columns) {
        this.data = data;
        this.offset = offset;
        this.stride = stride;
        this.rows = rows;
        this.columns = columns;
    }

    public static Block of(DenseMatrix a) {
        return new Block(a.getData(), 0, Math.max(1, a.numRows()), a.numRows(), a.numColumns());
    }

    Block part(int row, int column, int height, int width) {
        return new Block(data, offset + row + column * stride, stride, height, width);
    }

    Block rows(int first, int count) {
        return part(first, 0, count, columns);
    }

    Block columns(int first, int count) {
        return part(0, first, rows, count);
    }

    Block diagonal(int first, int size) {
        return part(first, first, size, size);
    }

    double get(int row, int column) {
        return data[offset + row + column * stride];
    }

    void set(int row, int column, double value) {
        data[offset + row + column * stride] = value;
    }

    /** A place near the middle at which a quasi-triangular block splits without cutting a 2 × 2 block. */
    int middle() {
        int half = rows / 2;
        return get(half, half - 1) == 0 ? half : half + 1;
    }

    /** Adds factor op(A) op(B), where op transposes if asked. */
    void addProduct(double factor, Block a, boolean transposeA, Block b, boolean transposeB) {
        String opA = transposeA ? "T" : "N";
        String opB = transposeB ? "T" : "N";
        int inner = transposeA ? a.rows : a.columns;
        Backend.blas()
                .dgemm(
                        opA, opB, rows, columns, inner, factor, a.data, a.offset, a.stride, b.data, b.offset, b.stride,
                        1, data, offset, stride);
    }
}
