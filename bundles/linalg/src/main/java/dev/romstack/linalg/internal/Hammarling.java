package dev.romstack.linalg.internal;

import dev.romstack.blas.Backend;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Schur;
import dev.romstack.linalg.internal.Equations.Factors;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import org.netlib.util.intW;

/**
 * Hammarling's method for T P + P Tᵀ + B Bᵀ = 0 with a stable quasi-triangular T, made recursive so that it runs on
 * dgemm. It finds a block upper triangular U with P = U Uᵀ, and with it M and S such that
 *
 * <pre>U M = B,   U S = T U,   S + Sᵀ = −M Mᵀ.</pre>
 *
 * Carrying M and S avoids ever inverting U, which is singular for a non-minimal system.
 */
final class Hammarling {
    /** Rows of B below this share of its norm count as zero, before they decay into slow subnormal numbers. */
    private static final double VANISHED = 1e-100;

    /** Columns of U below this share of its norm are dropped. */
    private static final double NEGLIGIBLE = 1e-19;

    private static final RecursiveSylvester SYLVESTER = new RecursiveSylvester(false, true);

    private final Block t;
    private final Block u;
    private final Block s;

    /** B, whose rows turn into those of M from the bottom up. */
    private final Block b;

    private final double vanished;
    private final DoubleConsumer progress;

    private Hammarling(DenseMatrix t, DenseMatrix b, DenseMatrix u, DenseMatrix s, DoubleConsumer progress) {
        this.t = Block.of(t);
        this.b = Block.of(Dense.copyOf(b));
        this.u = Block.of(u);
        this.s = Block.of(s);
        this.vanished = VANISHED * Dense.norm(b);
        this.progress = progress;
    }

    /** Solves both equations, given the Schur form of their A, which must be stable. */
    static Factors solve(Equations equations, Schur schur, DoubleConsumer progress) {
        DenseMatrix q = schur.q();
        Equations triangular = new Equations(
                        schur.t(),
                        Dense.transposeProduct(q, equations.b()),
                        Dense.transposeProduct(q, equations.ct()),
                        equations.discrete())
                .continuous()
                .orElseThrow();
        DenseMatrix scratch = new DenseMatrix(q.numRows(), q.numRows());
        DenseMatrix zc = Dense.product(q, factor(triangular.a(), triangular.b(), scratch, x -> progress.accept(x / 2)));
        // Reversing the order of the states makes Tᵀ upper quasi-triangular again.
        DenseMatrix dual = Dense.transpose(triangular.a());
        reverse(dual.getData(), 0, dual.getData().length);
        DenseMatrix uo = factor(dual, reversedRows(triangular.ct()), scratch, x -> progress.accept((1 + x) / 2));
        return new Factors(zc, Dense.product(q, reversedRows(uo)));
    }

    /** The factor for A P + P Aᵀ + B Bᵀ = 0 alone, given the Schur form of a stable A. */
    static DenseMatrix solve(Schur schur, DenseMatrix b, DoubleConsumer progress) {
        DenseMatrix q = schur.q();
        DenseMatrix scratch = new DenseMatrix(q.numRows(), q.numRows());
        return Dense.product(q, factor(schur.t(), Dense.transposeProduct(q, b), scratch, progress));
    }

    private static DenseMatrix factor(DenseMatrix t, DenseMatrix b, DenseMatrix scratch, DoubleConsumer progress) {
        int n = t.numRows();
        DenseMatrix u = new DenseMatrix(n, n);
        scratch.zero();
        new Hammarling(t, b, u, scratch, progress).solve(0, n);
        double negligible = NEGLIGIBLE * Lapack.finiteNorm(u);
        double[] sizes = new double[n];
        Arrays.setAll(sizes, j -> Backend.blas().dnrm2(n, u.getData(), j * n, 1));
        int[] kept = IntStream.range(0, n).filter(j -> sizes[j] > negligible).toArray();
        if (kept.length == n) {
            return Compression.ofWide(u);
        }
        DenseMatrix narrow = new DenseMatrix(n, kept.length);
        for (int j = 0; j < kept.length; j++) {
            System.arraycopy(u.getData(), kept[j] * n, narrow.getData(), j * n, n);
        }
        return Compression.ofWide(narrow);
    }

    private void solve(int first, int size) {
        if (size == 1 || (size == 2 && t.get(first + 1, first) != 0)) {
            solveDiagonal(first, size);
            return;
        }
        int upper = t.diagonal(first, size).middle();
        int lower = size - upper;
        int second = first + upper;
        solve(second, lower);
        progress.accept(1 - (double) second / t.rows);
        // T11 U12 + U12 S22ᵀ = −T12 U22 − B1 M2ᵀ, after which B1 − U12 M2 drives the upper half.
        Block u12 = u.part(first, second, upper, lower);
        Block b1 = b.rows(first, upper);
        Block m2 = b.rows(second, lower);
        u12.addProduct(-1, t.part(first, second, upper, lower), false, u.diagonal(second, lower), false);
        u12.addProduct(-1, b1, false, m2, true);
        SYLVESTER.solve(t.diagonal(first, upper), s.diagonal(second, lower), u12);
        b1.addProduct(-1, u12, false, m2, false);
        solve(first, upper);
        s.part(first, second, upper, lower).addProduct(-1, b1, false, m2, true);
    }

    private void solveDiagonal(int k, int size) {
        double norm = 0;
        for (int i = k; i < k + size; i++) {
            norm = Math.hypot(norm, Backend.blas().dnrm2(b.columns, b.data, i, b.stride));
        }
        boolean reached = norm > vanished;
        if (reached && size == 2) {
            solvePair(k);
            return;
        }
        double root = reached ? Math.sqrt(-2 * t.get(k, k)) : 0;
        u.set(k, k, reached ? norm / root : 0);
        for (int i = k; i < k + size; i++) {
            for (int j = k; j < k + size; j++) {
                s.set(i, j, t.get(i, j));
            }
            for (int j = 0; j < b.columns; j++) {
                b.set(i, j, reached ? b.get(i, j) / norm * root : 0);
            }
        }
    }

    /**
     * A complex pair, with τ = −trace T and ω² = det T. Then P = F Fᵀ for F = [B, adj(T) B / ω] / √(2τ), and the LQ
     * factorisation F = U [Q1, Q2] gives M = √(2τ) Q1 and S = −τ Q1 Q1ᵀ + ω (Q1 Q2ᵀ − Q2 Q1ᵀ).
     */
    private void solvePair(int k) {
        int m = b.columns;
        int rows = 2 * m;
        Block pair = t.diagonal(k, 2);
        double tau = -(pair.get(0, 0) + pair.get(1, 1));
        double omega = Math.sqrt(pair.get(0, 0) * pair.get(1, 1) - pair.get(0, 1) * pair.get(1, 0));
        double root = Math.sqrt(2 * tau);
        double[] f = new double[2 * rows];
        for (int j = 0; j < m; j++) {
            double top = b.get(k, j) / root;
            double bottom = b.get(k + 1, j) / root;
            f[j] = top;
            f[rows + j] = bottom;
            f[m + j] = (pair.get(1, 1) * top - pair.get(0, 1) * bottom) / omega;
            f[rows + m + j] = (pair.get(0, 0) * bottom - pair.get(1, 0) * top) / omega;
        }
        double[] reflectors = new double[2];
        double[] work = new double[2];
        intW info = new intW(0);
        Backend.lapack().dgeqrf(rows, 2, f, rows, reflectors, work, 2, info);
        u.set(k, k, f[0]);
        u.set(k + 1, k, f[rows]);
        u.set(k + 1, k + 1, f[rows + 1]);
        Backend.lapack().dorgqr(rows, 2, 2, f, rows, reflectors, work, 2, info);
        for (int i = 0; i < 2; i++) {
            for (int l = 0; l < 2; l++) {
                double symmetric = 0;
                double skew = 0;
                for (int j = 0; j < m; j++) {
                    symmetric += f[i * rows + j] * f[l * rows + j];
                    skew += f[i * rows + j] * f[l * rows + m + j] - f[i * rows + m + j] * f[l * rows + j];
                }
                s.set(k + i, k + l, omega * skew - tau * symmetric);
            }
            for (int j = 0; j < m; j++) {
                b.set(k + i, j, root * f[i * rows + j]);
            }
        }
    }

    private static DenseMatrix reversedRows(DenseMatrix a) {
        DenseMatrix reversed = Dense.copyOf(a);
        for (int j = 0; j < a.numColumns(); j++) {
            reverse(reversed.getData(), j * a.numRows(), a.numRows());
        }
        return reversed;
    }

    private static void reverse(double[] values, int start, int length) {
        for (int i = start, j = start + length - 1; i < j; i++, j--) {
            double swapped = values[i];
            values[i] = values[j];
            values[j] = swapped;
        }
    }
}
