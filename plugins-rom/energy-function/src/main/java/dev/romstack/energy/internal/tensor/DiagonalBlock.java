package dev.romstack.energy.internal.tensor;

import no.uib.cipr.matrix.DenseMatrix;

/**
 * A diagonal block of a real Schur form, as Q (re + i im) Qᴴ with a triangular middle. Q is the identity but for a
 * rotation [c, i s; i s, c] at each complex pair, whose 2 × 2 block must have equal diagonal entries, as LAPACK's do.
 */
final class DiagonalBlock {
    final int width;
    final double[] re;
    final double[] im;

    /** Zero but at the first index of each pair. */
    private final double[] sines;

    private final double[] cosines;
    private final boolean complex;

    DiagonalBlock(DenseMatrix t, int start, int width) {
        this.width = width;
        this.re = new double[width * width];
        this.im = new double[width * width];
        this.sines = new double[width];
        this.cosines = new double[width];
        for (int j = 0; j < width; j++) {
            System.arraycopy(t.getData(), start + (start + j) * t.numRows(), re, j * width, width);
        }
        boolean paired = false;
        for (int i = 0; i + 1 < width; i++) {
            double below = Math.sqrt(Math.abs(re[i + 1 + i * width]));
            if (below != 0) {
                // (√|b|, i √|c|) is an eigenvector of [a, b; c, a] when b c < 0.
                double above = Math.sqrt(Math.abs(re[i + (i + 1) * width]));
                cosines[i] = above / Math.hypot(above, below);
                sines[i] = below / Math.hypot(above, below);
                paired = true;
            }
        }
        this.complex = paired;
        rotate(-1, re, im, 1, re.length);
        rotate(1, re, im, width, re.length);
    }

    boolean isComplex() {
        return complex;
    }

    /** Applies Q, or Qᴴ for the sign −1, along the axis that has this stride. Q is its own transpose. */
    void rotate(int sign, double[] real, double[] imaginary, int stride, int size) {
        for (int i = 0; i + 1 < width; i++) {
            double c = cosines[i];
            double s = sign * sines[i];
            for (int first = i * stride; s != 0 && first < size; first += width * stride) {
                for (int p = first, q = first + stride; p < first + stride; p++, q++) {
                    double pr = real[p];
                    double pi = imaginary[p];
                    real[p] = c * pr - s * imaginary[q];
                    imaginary[p] = c * pi + s * real[q];
                    real[q] = c * real[q] - s * pi;
                    imaginary[q] = c * imaginary[q] + s * pr;
                }
            }
        }
    }
}
