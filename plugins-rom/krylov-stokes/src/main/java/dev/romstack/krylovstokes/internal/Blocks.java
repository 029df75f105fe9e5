package dev.romstack.krylovstokes.internal;

import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** Cutting and joining matrices. */
final class Blocks {
    private Blocks() {}

    static DenseMatrix column(double[] values) {
        return new DenseMatrix(values.length, 1, values, false);
    }

    static DenseMatrix columns(DenseMatrix matrix, int first, int count) {
        return Dense.block(matrix, 0, first, matrix.numRows(), count);
    }

    static DenseMatrix rows(DenseMatrix matrix, int first, int count) {
        return Dense.block(matrix, first, 0, count, matrix.numColumns());
    }

    static DenseMatrix beside(DenseMatrix... parts) {
        DenseMatrix joined = new DenseMatrix(
                parts[0].numRows(),
                Arrays.stream(parts).mapToInt(DenseMatrix::numColumns).sum());
        int first = 0;
        for (DenseMatrix part : parts) {
            Dense.setBlock(joined, 0, first, part);
            first += part.numColumns();
        }
        return joined;
    }

    static DenseMatrix above(DenseMatrix top, DenseMatrix bottom) {
        DenseMatrix joined = new DenseMatrix(top.numRows() + bottom.numRows(), top.numColumns());
        Dense.setBlock(joined, 0, 0, top);
        Dense.setBlock(joined, top.numRows(), 0, bottom);
        return joined;
    }

    /** The norm of each column in the inner product M, where an empty M is the identity. */
    static double[] norms(DenseMatrix x, Optional<Matrix> product) {
        // A flow that dies away reaches numbers whose reciprocal overflows.
        double scale = Math.max(Dense.norm(x), Double.MIN_NORMAL);
        double[] norms = new double[x.numColumns()];
        double[] own = x.getData();
        double[] weighted =
                product.map(matrix -> Dense.product(matrix, x)).orElse(x).getData();
        double factor = 1 / scale;
        for (int j = 0; j < norms.length; j++) {
            double sum = 0;
            for (int i = j * x.numRows(); i < (j + 1) * x.numRows(); i++) {
                sum += (factor * own[i]) * (factor * weighted[i]);
            }
            norms[j] = scale * Math.sqrt(Math.max(0, sum));
        }
        return norms;
    }

    /** Xᵀ M X, where an empty M is the identity. */
    static DenseMatrix gram(DenseMatrix x, Optional<Matrix> product) {
        return Dense.transposeProduct(
                x, product.map(matrix -> Dense.product(matrix, x)).orElse(x));
    }
}
