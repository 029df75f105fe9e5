package dev.romstack.sparse.internal;

import dev.romstack.blas.Backend;

/** Matrix products on parts of arrays, by columns. Arrays need a spare column at their end: the binding checks for it. */
final class Products {
    /** Below this many multiplications a native call costs more than it saves. */
    private static final int LEAST_NATIVE = 1000;

    private Products() {}

    /** C −= A B, where C is m × n and A is m × k. Each matrix is given by its array, offset and leading dimension. */
    static void subtract(
            int m,
            int n,
            int k,
            double[] a,
            int atA,
            int ldA,
            double[] b,
            int atB,
            int ldB,
            double[] c,
            int atC,
            int ldC) {
        if ((long) m * n * k >= LEAST_NATIVE) {
            Backend.blas().dgemm("N", "N", m, n, k, -1, a, atA, ldA, b, atB, ldB, 1, c, atC, ldC);
            return;
        }
        for (int j = 0; j < n; j++) {
            for (int p = 0; p < k; p++) {
                double factor = b[atB + j * ldB + p];
                if (factor != 0) {
                    subtractMultiple(m, factor, a, atA + p * ldA, c, atC + j * ldC);
                }
            }
        }
    }

    /** C −= A Bᵀ for matrices without gaps between their columns; only B has an offset. */
    static void subtractTransposed(int m, int n, int k, double[] a, double[] b, int atB, double[] c) {
        if ((long) m * n * k >= LEAST_NATIVE) {
            Backend.blas().dgemm("N", "T", m, n, k, -1, a, 0, m, b, atB, n, 1, c, 0, m);
            return;
        }
        for (int p = 0; p < k; p++) {
            for (int j = 0; j < n; j++) {
                subtractMultiple(m, b[atB + p * n + j], a, p * m, c, j * m);
            }
        }
    }

    /** y −= factor · x. */
    static void subtractMultiple(int length, double factor, double[] x, int atX, double[] y, int atY) {
        for (int i = 0; i < length; i++) {
            y[atY + i] -= factor * x[atX + i];
        }
    }

    /** y −= (re + i im) x for complex vectors of this many doubles. */
    static void subtractMultiple(int length, double re, double im, double[] x, int atX, double[] y, int atY) {
        for (int i = 0; i < length; i += 2) {
            double xRe = x[atX + i];
            double xIm = x[atX + i + 1];
            y[atY + i] -= re * xRe - im * xIm;
            y[atY + i + 1] -= re * xIm + im * xRe;
        }
    }

    /**
     * Copies complex columns, each followed by i times itself. A real product of the result with the interleaved parts
     * of B is the complex product: Van Zee's 1m method.
     */
    static void expand(int length, int columns, double[] a, int atA, int ldA, double[] expanded) {
        for (int p = 0; p < columns; p++) {
            int from = atA + p * ldA;
            int to = (2 * p + 1) * length;
            System.arraycopy(a, from, expanded, to - length, length);
            for (int i = 0; i < length; i += 2) {
                expanded[to + i] = -a[from + i + 1];
                expanded[to + i + 1] = a[from + i];
            }
        }
    }
}
