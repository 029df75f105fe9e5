package dev.romstack.validation.internal;

import dev.romstack.blas.Backend;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * Solves (sI − T) X = R for many complex s at once, where T is in LAPACK's real Schur form. The points differ only in
 * the diagonal blocks, so recursive halving leaves nearly all the work to real matrix products.
 */
final class Resolvent {
    private final int n;
    private final double[] t;
    private final boolean blockDiagonal;

    Resolvent(DenseMatrix matrix) {
        n = matrix.numRows();
        t = matrix.getData();
        blockDiagonal = IntStream.range(0, n).allMatch(j -> {
            int above = j > 0 && startsPair(j - 1) ? j - 1 : j;
            return Arrays.stream(t, j * n, j * n + above).allMatch(value -> value == 0);
        });
    }

    /** The eigenvalues of T. */
    List<Complex> poles() {
        return IntStream.range(0, n)
                .mapToObj(i -> new Complex(
                        t[i + i * n],
                        startsPair(i) ? oscillation(i) : i > 0 && startsPair(i - 1) ? -oscillation(i - 1) : 0))
                .toList();
    }

    /** The work for one point and one column of R. */
    double flops() {
        return 40.0 * n + (blockDiagonal ? 0 : 2.0 * n * n);
    }

    /**
     * Returns Xᵀ, or the same for Tᵀ in place of T. The solution for point k and column j of R has its real part in row
     * 2(k · columns + j) and its imaginary part in the next. A point at infinity gives zero.
     */
    DenseMatrix solve(Complex[] points, DenseMatrix r, boolean transposed) {
        int columns = r.numColumns();
        DenseMatrix x = new DenseMatrix(2 * points.length * columns, n);
        double[] data = x.getData();
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < columns; j++) {
                double value = r.get(i, j);
                for (int k = 0; k < points.length; k++) {
                    data[2 * (k * columns + j) + i * x.numRows()] = value;
                }
            }
        }
        if (n > 0) {
            new Substitution(points, columns, data, transposed).solve(0, n);
        }
        return x;
    }

    private boolean startsPair(int i) {
        return i + 1 < n && t[i + 1 + i * n] != 0;
    }

    /** A block [a b; c a] has the eigenvalues a ± i√(−bc). */
    private double oscillation(int i) {
        return Math.sqrt(Math.abs(t[i + 1 + i * n])) * Math.sqrt(Math.abs(t[i + (i + 1) * n]));
    }

    private final class Substitution {
        /** Below this many states, a call of the BLAS costs more than it saves. */
        private static final int SMALL = 4;

        private final Complex[] points;
        private final int columns;
        private final int width;
        private final double[] x;
        private final boolean transposed;
        private final double[] reciprocals = new double[4];

        Substitution(Complex[] points, int columns, double[] x, boolean transposed) {
            this.points = points;
            this.columns = columns;
            this.width = 2 * points.length * columns;
            this.x = x;
            this.transposed = transposed;
        }

        void solve(int from, int to) {
            int middle = (from + to) / 2;
            if (to - from == 1) {
                single(from);
            } else if (to - from == 2 && startsPair(from)) {
                pair(from);
            } else {
                middle += startsPair(middle - 1) ? 1 : 0;
                if (transposed) {
                    solve(from, middle);
                    eliminate(from, middle - from, middle, to - middle);
                    solve(middle, to);
                } else {
                    solve(middle, to);
                    eliminate(middle, to - middle, from, middle - from);
                    solve(from, middle);
                }
            }
        }

        /** Adds the influence of solved states to the right-hand sides of open ones. */
        private void eliminate(int solved, int solvedCount, int open, int openCount) {
            if (blockDiagonal) {
                return;
            }
            if (solvedCount > SMALL) {
                int corner = Math.min(solved, open) + Math.max(solved, open) * n;
                String operation = transposed ? "N" : "T";
                Backend.blas()
                        .dgemm(
                                "N",
                                operation,
                                width,
                                openCount,
                                solvedCount,
                                1,
                                x,
                                solved * width,
                                width,
                                t,
                                corner,
                                n,
                                1,
                                x,
                                open * width,
                                width);
                return;
            }
            for (int i = open; i < open + openCount; i++) {
                for (int j = solved; j < solved + solvedCount; j++) {
                    double factor = coupling(i, j);
                    for (int row = 0; row < width; row++) {
                        x[i * width + row] += factor * x[j * width + row];
                    }
                }
            }
        }

        private double coupling(int i, int j) {
            return transposed ? t[j + i * n] : t[i + j * n];
        }

        private void single(int i) {
            int at = i * width;
            for (Complex s : points) {
                invert(s.re() - t[i + i * n], s.im(), 0);
                for (int j = 0; j < columns; j++, at += 2) {
                    double re = x[at];
                    x[at] = reciprocals[0] * re - reciprocals[1] * x[at + 1];
                    x[at + 1] = reciprocals[0] * x[at + 1] + reciprocals[1] * re;
                }
            }
        }

        /**
         * With u, v = 1 / (s − a ∓ iω), the block's inverse is [(u + v)/2, b u v; c u v, (u + v)/2]. Unlike an expanded
         * determinant, this loses nothing to cancellation at a sharp resonance.
         */
        private void pair(int i) {
            double omega = oscillation(i);
            double b = coupling(i, i + 1);
            double c = coupling(i + 1, i);
            double[] r = reciprocals;
            int first = i * width;
            for (Complex s : points) {
                invert(s.re() - t[i + i * n], s.im() - omega, 0);
                invert(s.re() - t[i + i * n], s.im() + omega, 2);
                double meanRe = (r[0] + r[2]) / 2;
                double meanIm = (r[1] + r[3]) / 2;
                double upperRe = b * r[0] * r[2] - b * r[1] * r[3];
                double upperIm = b * r[0] * r[3] + b * r[1] * r[2];
                double lowerRe = upperRe * (c / b);
                double lowerIm = upperIm * (c / b);
                for (int j = 0; j < columns; j++, first += 2) {
                    int second = first + width;
                    double re1 = x[first];
                    double im1 = x[first + 1];
                    double re2 = x[second];
                    double im2 = x[second + 1];
                    x[first] = meanRe * re1 - meanIm * im1 + upperRe * re2 - upperIm * im2;
                    x[first + 1] = meanRe * im1 + meanIm * re1 + upperRe * im2 + upperIm * re2;
                    x[second] = meanRe * re2 - meanIm * im2 + lowerRe * re1 - lowerIm * im1;
                    x[second + 1] = meanRe * im2 + meanIm * re2 + lowerRe * im1 + lowerIm * re1;
                }
            }
        }

        /** Stores 1 / (re + i im) by Smith's method, which does not overflow. */
        private void invert(double re, double im, int slot) {
            if (Math.abs(re) >= Math.abs(im)) {
                double ratio = im / re;
                reciprocals[slot] = 1 / (re + im * ratio);
                reciprocals[slot + 1] = -ratio * reciprocals[slot];
            } else {
                double ratio = re / im;
                reciprocals[slot + 1] = -1 / (im + re * ratio);
                reciprocals[slot] = -ratio * reciprocals[slot + 1];
            }
        }
    }
}
