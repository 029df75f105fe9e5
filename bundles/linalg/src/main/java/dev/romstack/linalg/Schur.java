package dev.romstack.linalg;

import dev.ludovic.netlib.lapack.LAPACK;
import dev.romstack.api.NumericalException;
import dev.romstack.blas.Backend;
import dev.romstack.linalg.internal.Lapack;
import dev.romstack.linalg.internal.StabilityMargin;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.netlib.util.doubleW;
import org.netlib.util.intW;

/**
 * The real Schur form A = Q T Qᵀ. Q is orthogonal; T is upper triangular but for a 2 × 2 block per complex pair, and
 * diagonal if A is symmetric. The matrices are shared, not copied.
 *
 * @param eigenvalues in the order of T's diagonal
 */
public record Schur(DenseMatrix q, DenseMatrix t, Eigenvalues eigenvalues) {
    /** Computes the form. A is not scaled: take it from a {@link StandardForm} if its units may be uneven. */
    public static Schur of(Matrix a) {
        int n = Lapack.order(a);
        DenseMatrix t = Dense.copyOf(a);
        double unit = Lapack.powerOfTwo(Lapack.finiteNorm(t));
        Lapack.scale(t.getData(), 1 / unit);
        double[] real = new double[n];
        double[] imaginary = new double[n];
        DenseMatrix q;
        if (Lapack.isBanded(t, 0) && Dense.isSymmetric(t)) {
            q = Dense.identity(n);
            Arrays.setAll(real, i -> t.get(i, i));
        } else if (Dense.isSymmetric(t)) {
            q = diagonalise(t, real);
        } else {
            q = triangularise(t, real, imaginary);
        }
        Lapack.scale(t.getData(), unit);
        Lapack.scale(real, unit);
        Lapack.scale(imaginary, unit);
        return new Schur(q, t, new Eigenvalues(real, imaginary));
    }

    /**
     * Which eigenvalues are stable beyond the doubt of rounding: those that a change of A by 1e-14 of its norm cannot
     * move to the imaginary axis or, in discrete time, the unit circle.
     */
    public boolean[] stablePoles(boolean discrete) {
        return StabilityMargin.stablePoles(this, discrete);
    }

    /** Whether all of {@link #stablePoles} hold. */
    public boolean isStable(boolean discrete) {
        for (boolean stable : stablePoles(discrete)) {
            if (!stable) {
                return false;
            }
        }
        return true;
    }

    /** The form in which the chosen eigenvalues come first. Choosing one of a complex pair chooses both. */
    public Schur reordered(boolean[] first) {
        int n = t.numRows();
        if (first.length != n) {
            throw new IllegalArgumentException(first.length + " flags for " + n + " eigenvalues");
        }
        if (n == 0) {
            return this;
        }
        DenseMatrix newT = Dense.copyOf(t);
        DenseMatrix newQ = Dense.copyOf(q);
        double unit = Lapack.powerOfTwo(Dense.norm(t));
        double[] td = newT.getData();
        double[] qd = newQ.getData();
        double[] re = new double[n];
        double[] im = new double[n];
        double[] work = new double[n];
        int[] integers = new int[1];
        intW count = new intW(0);
        intW info = new intW(0);
        doubleW unused = new doubleW(0);
        Lapack.scale(td, 1 / unit);
        Backend.lapack()
                .dtrsen(
                        "N",
                        "V",
                        first.clone(),
                        n,
                        td,
                        n,
                        qd,
                        n,
                        re,
                        im,
                        count,
                        unused,
                        unused,
                        work,
                        n,
                        integers,
                        1,
                        info);
        if (info.val != 0) {
            throw new NumericalException("Two groups of poles lie too close together to be separated. "
                    + "Move the poles at the stability boundary slightly, for instance by adding damping.");
        }
        Lapack.scale(td, unit);
        Lapack.scale(re, unit);
        Lapack.scale(im, unit);
        return new Schur(newQ, newT, new Eigenvalues(re, im));
    }

    private static DenseMatrix diagonalise(DenseMatrix t, double[] values) {
        int n = t.numRows();
        DenseMatrix q = Dense.copyOf(t);
        int[] integers = new int[3 + 5 * n];
        Lapack.run(
                "dsyevd",
                (work, length, info) -> Backend.lapack()
                        .dsyevd("V", "L", n, q.getData(), n, values, work, length, integers, integers.length, info));
        t.zero();
        for (int i = 0; i < n; i++) {
            t.set(i, i, values[i]);
        }
        return q;
    }

    /** The steps of dgees, which the binding lacks. */
    private static DenseMatrix triangularise(DenseMatrix t, double[] re, double[] im) {
        LAPACK lapack = Backend.lapack();
        int n = t.numRows();
        double[] h = t.getData();
        DenseMatrix q = Dense.identity(n);
        double[] z = q.getData();
        if (Lapack.isBanded(t, 1)) {
            Lapack.run(
                    "dhseqr",
                    n,
                    (work, size, info) -> lapack.dhseqr("S", "V", n, 1, n, h, n, re, im, z, n, work, size, info));
            return q;
        }
        intW first = new intW(0);
        intW last = new intW(0);
        double[] permutation = new double[n];
        double[] tau = new double[n];
        lapack.dgebal("P", n, h, n, first, last, permutation, new intW(0));
        int lo = first.val;
        int hi = last.val;
        Lapack.run("dgehrd", n, (work, size, info) -> lapack.dgehrd(n, lo, hi, h, n, tau, work, size, info));
        System.arraycopy(h, 0, z, 0, h.length);
        Lapack.run("dorghr", n, (work, size, info) -> lapack.dorghr(n, lo, hi, z, n, tau, work, size, info));
        for (int j = 0; j + 2 < n; j++) {
            Arrays.fill(h, j + 2 + j * n, (j + 1) * n, 0);
        }
        Lapack.run(
                "dhseqr",
                n,
                (work, size, info) -> lapack.dhseqr("S", "V", n, lo, hi, h, n, re, im, z, n, work, size, info));
        lapack.dgebak("P", "R", n, lo, hi, permutation, n, z, n, new intW(0));
        return q;
    }
}
