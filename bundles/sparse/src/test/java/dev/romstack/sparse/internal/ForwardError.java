package dev.romstack.sparse.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.romstack.api.Entries;
import dev.romstack.api.LinearSolver;
import java.util.Arrays;
import java.util.Random;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** Solves for right-hand sides made from known solutions, and checks the distance from those. */
final class ForwardError {
    private ForwardError() {}

    static DenseMatrix random(int rows, int columns, long seed) {
        DenseMatrix x = new DenseMatrix(rows, columns);
        Random random = new Random(seed);
        Arrays.setAll(x.getData(), i -> 2 * random.nextDouble() - 1);
        return x;
    }

    /** Adds factor · A X, or factor · Aᵀ X, to the sum. */
    static DenseMatrix addProduct(DenseMatrix sum, double factor, Matrix a, DenseMatrix x, boolean transposed) {
        Entries.forEach(a, (row, column, value) -> {
            for (int c = 0; c < x.numColumns(); c++) {
                sum.add(transposed ? column : row, c, factor * value * x.get(transposed ? row : column, c));
            }
        });
        return sum;
    }

    static void assertSolves(LinearSolver.Factors factors, Matrix a, int columns, double tolerance) {
        assertSolves(factors, a, a, 0, columns, tolerance);
    }

    static void assertSolves(
            LinearSolver.Factors factors, Matrix a, Matrix e, double shift, int columns, double tolerance) {
        DenseMatrix x = random(a.numRows(), columns, 1);
        for (boolean transposed : new boolean[] {false, true}) {
            DenseMatrix b = addProduct(new DenseMatrix(a.numRows(), columns), 1, a, x, transposed);
            addProduct(b, shift, e, x, transposed);
            if (transposed) {
                factors.solveTransposed(b);
            } else {
                double[] first = Arrays.copyOf(b.getData(), a.numRows());
                factors.solve(first);
                assertArrayEquals(Arrays.copyOf(x.getData(), a.numRows()), first, tolerance);
                factors.solve(b);
            }
            assertArrayEquals(x.getData(), b.getData(), tolerance);
        }
    }

    static void assertSolvesComplex(
            LinearSolver.Pencil pencil, Matrix a, Matrix e, double re, double im, int columns, double tolerance) {
        DenseMatrix x = random(a.numRows(), columns, 2);
        DenseMatrix y = random(a.numRows(), columns, 3);
        try (LinearSolver.ComplexFactors factors = pencil.factor(re, im)) {
            for (boolean transposed : new boolean[] {false, true}) {
                DenseMatrix real = addProduct(new DenseMatrix(a.numRows(), columns), 1, a, x, transposed);
                addProduct(addProduct(real, re, e, x, transposed), -im, e, y, transposed);
                DenseMatrix imaginary = addProduct(new DenseMatrix(a.numRows(), columns), 1, a, y, transposed);
                addProduct(addProduct(imaginary, re, e, y, transposed), im, e, x, transposed);
                if (transposed) {
                    factors.solveTransposed(real, imaginary);
                } else {
                    factors.solve(real, imaginary);
                }
                assertArrayEquals(x.getData(), real.getData(), tolerance);
                assertArrayEquals(y.getData(), imaginary.getData(), tolerance);
            }
        }
    }
}
