package dev.romstack.linalg;

import dev.romstack.blas.Backend;
import dev.romstack.linalg.internal.Lapack;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** The eigenvalues of a real matrix. A complex pair is adjacent, with the positive imaginary part first. */
public final class Eigenvalues {
    private final double[] real;
    private final double[] imaginary;

    Eigenvalues(double[] real, double[] imaginary) {
        this.real = real;
        this.imaginary = imaginary;
    }

    /** Computes them without vectors, which is two to three times quicker than a {@link Schur} form. */
    public static Eigenvalues of(Matrix a) {
        int n = Lapack.order(a);
        double[] re = new double[n];
        double[] im = new double[n];
        DenseMatrix copy = Dense.copyOf(a);
        if (Lapack.finiteNorm(copy) == 0) {
            return new Eigenvalues(re, im);
        }
        double[] data = copy.getData();
        if (Dense.isSymmetric(copy)) {
            Lapack.run(
                    "dsyev",
                    (work, length, info) -> Backend.lapack().dsyev("N", "L", n, data, n, re, work, length, info));
        } else {
            double[] unused = new double[n];
            Lapack.run(
                    "dgeev",
                    (work, length, info) -> Backend.lapack()
                            .dgeev("N", "N", n, data, n, re, im, unused, 1, unused, 1, work, length, info));
        }
        return new Eigenvalues(re, im);
    }

    public int size() {
        return real.length;
    }

    public double real(int index) {
        return real[index];
    }

    public double imaginary(int index) {
        return imaginary[index];
    }

    public double modulus(int index) {
        return Math.hypot(real[index], imaginary[index]);
    }

    /** How far a pole lies inside the stable region: −Re λ, or 1 − |λ| in discrete time. */
    public double decay(int index, boolean discrete) {
        return discrete ? 1 - modulus(index) : -real[index];
    }
}
