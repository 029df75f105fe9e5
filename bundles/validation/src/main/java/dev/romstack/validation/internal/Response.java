package dev.romstack.validation.internal;

import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Svd;
import java.util.OptionalDouble;
import no.uib.cipr.matrix.DenseMatrix;

/** The value of a transfer function at one point: a complex matrix of outputs × inputs. */
record Response(DenseMatrix re, DenseMatrix im) {
    /** From this many rows and columns, an iteration beats a full decomposition. */
    private static final int LARGE = 24;

    Response plus(double factor, Response other) {
        return new Response(Dense.sum(re, factor, other.re), Dense.sum(im, factor, other.im));
    }

    Complex get(int output, int input) {
        return new Complex(re.get(output, input), im.get(output, input));
    }

    /** The Frobenius norm. */
    double norm() {
        return Math.hypot(Dense.norm(re), Dense.norm(im));
    }

    /** The largest singular value; not finite if an entry is not. */
    double gain() {
        int rows = re.numRows();
        int columns = re.numColumns();
        double frobenius = norm();
        if (rows == 1 || columns == 1 || !Double.isFinite(frobenius)) {
            return frobenius;
        }
        OptionalDouble iterated = Math.min(rows, columns) >= LARGE ? LargestGain.of(this) : OptionalDouble.empty();
        if (iterated.isPresent()) {
            return iterated.getAsDouble();
        }
        // [Re −Im; Im Re] has the same singular values, each twice.
        DenseMatrix real = new DenseMatrix(2 * rows, 2 * columns);
        Dense.setBlock(real, 0, 0, re);
        Dense.setBlock(real, rows, 0, im);
        Dense.setBlock(real, 0, columns, Dense.scaled(-1, im));
        Dense.setBlock(real, rows, columns, re);
        return Svd.valuesOf(real)[0];
    }
}
