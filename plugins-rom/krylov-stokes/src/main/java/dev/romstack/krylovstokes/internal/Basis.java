package dev.romstack.krylovstokes.internal;

import dev.romstack.api.Memory;
import dev.romstack.blas.Backend;
import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** A growing set of vectors that are orthonormal in the inner product xᵀ M y. */
final class Basis {
    private final int size;
    private final Optional<Matrix> product;
    private double[] vectors = {};
    private int count;

    /** M is empty for the identity. */
    Basis(int size, Optional<Matrix> product) {
        this.size = size;
        this.product = product;
    }

    int count() {
        return count;
    }

    double norm(DenseMatrix column) {
        return Blocks.norms(column, product)[0];
    }

    /** Removes from the column what lies in the basis, in two passes, and returns the coordinates of that. */
    double[] remove(DenseMatrix column) {
        double[] coordinates = new double[count];
        double[] part = new double[count];
        for (int pass = 0; pass < 2 && count > 0; pass++) {
            Backend.blas()
                    .dgemv("T", size, count, 1, vectors, size, weighted(column).getData(), 1, 0, part, 1);
            Backend.blas().dgemv("N", size, count, -1, vectors, size, part, 1, 1, column.getData(), 1);
            Arrays.setAll(coordinates, i -> coordinates[i] + part[i]);
        }
        return coordinates;
    }

    /** Adds what is new in the column if its norm exceeds the floor, and returns the column's coordinates. Overwrites it. */
    double[] absorb(DenseMatrix column, double floor) {
        double[] coordinates = remove(column);
        double rest = norm(column);
        if (!(rest > floor) || count == size) {
            return coordinates;
        }
        if ((count + 1L) * size > vectors.length) {
            long capacity = Math.min(count + 8L + count / 2, (Integer.MAX_VALUE - 8) / size);
            // A matrix is one array, which is full when it cannot grow.
            Memory.require(
                    capacity > count ? 32.0 * capacity * size : Double.POSITIVE_INFINITY,
                    "A basis of " + (count + 1) + " vectors of " + size + " values",
                    "Raise tol, or use a coarser mesh.");
            vectors = Arrays.copyOf(vectors, (int) capacity * size);
        }
        column.scale(1 / rest);
        System.arraycopy(column.getData(), 0, vectors, count++ * size, size);
        coordinates = Arrays.copyOf(coordinates, count);
        coordinates[count - 1] = rest;
        return coordinates;
    }

    /** A copy of the vectors from this one on. */
    DenseMatrix from(int first) {
        return new DenseMatrix(size, count - first, Arrays.copyOfRange(vectors, first * size, count * size), false);
    }

    /** Coordinates that were returned while the basis grew, as columns in the present one. */
    DenseMatrix matrixOf(List<double[]> coordinates) {
        DenseMatrix matrix = new DenseMatrix(count, coordinates.size());
        for (int j = 0; j < coordinates.size(); j++) {
            System.arraycopy(coordinates.get(j), 0, matrix.getData(), j * count, coordinates.get(j).length);
        }
        return matrix;
    }

    private DenseMatrix weighted(DenseMatrix column) {
        return product.map(matrix -> Dense.product(matrix, column)).orElse(column);
    }
}
