package dev.romstack.linalg.internal;

import dev.romstack.api.NumericalException;
import dev.romstack.blas.Backend;
import dev.romstack.linalg.Dense;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.netlib.util.intW;

/** The calling conventions of LAPACK, and small operations that several algorithms share. */
public final class Lapack {
    public static final double EPS = Math.ulp(1.0);

    private Lapack() {}

    /** A routine that reports its workspace when called with a length of -1. */
    @FunctionalInterface
    public interface Routine {
        void call(double[] work, int length, intW info);
    }

    /** Asks a routine for its best workspace, runs it and checks its status. */
    public static void run(String name, Routine routine) {
        run(name, 1, routine);
    }

    /** The same for a routine whose answer may be less than the minimum that it then demands. */
    public static void run(String name, int minimum, Routine routine) {
        intW info = new intW(0);
        double[] query = new double[1];
        routine.call(query, -1, info);
        double[] work = new double[Math.max(minimum, (int) query[0])];
        routine.call(work, work.length, info);
        if (info.val < 0) {
            throw new IllegalStateException(name + " rejected argument " + -info.val);
        }
        if (info.val > 0) {
            throw new NumericalException(
                    "LAPACK's " + name + " did not converge. Check the model for entries of extreme size.");
        }
    }

    /** The order of a matrix that must be square. */
    public static int order(Matrix a) {
        if (!a.isSquare()) {
            throw new IllegalArgumentException("a " + a.numRows() + " x " + a.numColumns() + " matrix is not square");
        }
        return a.numRows();
    }

    /** The Frobenius norm. Refuses NaN and infinity, on which LAPACK's iterations may not end. */
    public static double finiteNorm(DenseMatrix a) {
        double norm = Dense.norm(a);
        if (!Double.isFinite(norm)) {
            throw new NumericalException("The computation left the range of double precision. "
                    + "Choose units that bring the entries of the model closer to 1.");
        }
        return norm;
    }

    /** A power of two within a factor of two of the size, whose reciprocal is finite; 1 for zero. */
    public static double powerOfTwo(double size) {
        return size > 0 ? Math.scalb(1.0, Math.max(-1020, Math.min(1020, Math.getExponent(size)))) : 1;
    }

    public static double trace(DenseMatrix a) {
        double sum = 0;
        for (int i = 0; i < order(a); i++) {
            sum += a.get(i, i);
        }
        return sum;
    }

    /** Multiplies in place. */
    public static void scale(double[] values, double factor) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= factor;
        }
    }

    /** Overwrites a square matrix with its inverse; returns false, leaving rubbish, if a pivot is zero. */
    public static boolean invert(DenseMatrix a) {
        int n = order(a);
        int[] pivots = new int[n];
        intW status = new intW(0);
        Backend.runLu((long) n * n, () -> Backend.lapack().dgetrf(n, n, a.getData(), n, pivots, status));
        if (status.val != 0) {
            return false;
        }
        run("dgetri", (work, length, info) -> Backend.lapack().dgetri(n, a.getData(), n, pivots, work, length, info));
        return true;
    }

    /** Whether all is zero below the given number of subdiagonals. */
    public static boolean isBanded(DenseMatrix a, int subdiagonals) {
        int n = a.numRows();
        double[] data = a.getData();
        for (int j = 0; j < n; j++) {
            for (int i = j + 1 + subdiagonals; i < n; i++) {
                if (data[i + j * n] != 0) {
                    return false;
                }
            }
        }
        return true;
    }
}
