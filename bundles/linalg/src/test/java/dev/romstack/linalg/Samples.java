package dev.romstack.linalg;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.LinearSystem;
import java.util.Arrays;
import java.util.Random;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.QR;

/** Seeded matrices and systems, and comparisons. */
public final class Samples {
    private Samples() {}

    public static DenseMatrix random(int rows, int columns, long seed) {
        Random random = new Random(seed);
        DenseMatrix a = new DenseMatrix(rows, columns);
        Arrays.setAll(a.getData(), i -> random.nextGaussian());
        return a;
    }

    /** A matrix whose eigenvalues fill the disc of about the given radius around the centre. */
    public static DenseMatrix disc(int n, double centre, double radius, long seed) {
        return Dense.shifted(Dense.scaled(radius / Math.sqrt(n), random(n, n, seed)), centre);
    }

    public static DenseMatrix diagonal(double... values) {
        DenseMatrix a = new DenseMatrix(values.length, values.length);
        for (int i = 0; i < values.length; i++) {
            a.set(i, i, values[i]);
        }
        return a;
    }

    /** Q A Qᵀ for a random orthogonal Q. */
    public static DenseMatrix rotated(DenseMatrix a, long seed) {
        DenseMatrix q = QR.factorize(random(a.numRows(), a.numRows(), seed)).getQ();
        return Dense.productTranspose(Dense.product(q, a), q);
    }

    /** A system with two random inputs and three random outputs. */
    public static LinearSystem around(DenseMatrix a) {
        return LinearSystem.of(a, random(a.numRows(), 2, 11), random(3, a.numRows(), 12));
    }

    /** The transfer function at a real point. */
    public static DenseMatrix response(LinearSystem system, double s) {
        DenseMatrix e = Dense.copyOf(system.e().orElse(Dense.identity(system.order())));
        DenseMatrix states = Lu.of(Dense.sum(system.a(), -s, e)).solve(system.b());
        return Dense.sum(system.d(), -1, Dense.product(system.c(), states));
    }

    public static void assertClose(Matrix expected, DenseMatrix actual, double relative) {
        assertEquals(0, Dense.norm(Dense.sum(expected, -1, actual)), relative * Dense.norm(Dense.copyOf(expected)));
    }
}
