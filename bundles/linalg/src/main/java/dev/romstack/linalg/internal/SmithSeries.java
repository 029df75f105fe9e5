package dev.romstack.linalg.internal;

import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * Solves A P + P Aᵀ + Z Zᵀ = 0 when the eigenvalues of A cluster around −1, with one LU factorisation and thin solves.
 * The factor of P is [Z₀, S Z₀, S² Z₀, …], where Z₀ = √2 (A − I)⁻¹ Z and S = I + 2 (A − I)⁻¹.
 */
final class SmithSeries {
    /** Reading the LU factors costs a solve as much as this many further columns. */
    private static final int OVERHEAD_COLUMNS = 24;

    /** The power method underestimates a spectral radius, so the series runs about this much longer than it predicts. */
    private static final double OPTIMISM = 1.35;

    private final Lu shifted;
    private final int maxTerms;
    private final Runnable checkpoint;

    SmithSeries(DenseMatrix a, int maxTerms, Runnable checkpoint) {
        this.shifted = Lu.of(Dense.shifted(a, -1));
        this.maxTerms = maxTerms;
        this.checkpoint = checkpoint;
    }

    /** The series for factors of this width, if it promises to cost less than further inversions, given the spectral radius of A + I. */
    static Optional<SmithSeries> ifCheap(DenseMatrix a, double radius, int width, Runnable checkpoint) {
        int n = a.numRows();
        int affordable = Math.min(3 * n / (4 * (width + OVERHEAD_COLUMNS)), n / (2 * Math.max(1, width)));
        return affordable > 1 && Math.pow(radius / (2 + radius), affordable / OPTIMISM) < Lapack.EPS
                ? Optional.of(new SmithSeries(a, 2 * affordable, checkpoint))
                : Optional.empty();
    }

    /**
     * The factor, for A or for Aᵀ; empty if the terms do not vanish quickly.
     *
     * @param probes random columns that must vanish too, which shows that A is stable whatever Z reaches
     */
    Optional<DenseMatrix> factor(DenseMatrix z, DenseMatrix probes, boolean transposed) {
        if (shifted.isSingular()) {
            return Optional.empty();
        }
        int n = z.numRows();
        int width = z.numColumns();
        List<DenseMatrix> terms = new ArrayList<>();
        DenseMatrix current = Dense.scaled(Math.sqrt(2), solve(Dense.joinColumns(z, probes), transposed));
        double probeSize = Dense.norm(Dense.block(current, 0, width, n, probes.numColumns()));
        terms.add(Dense.block(current, 0, 0, n, width));
        double size = Dense.norm(terms.get(0));
        for (int j = 1; j <= maxTerms; j++) {
            checkpoint.run();
            current = Dense.sum(current, 2, solve(current, transposed));
            terms.add(Dense.block(current, 0, 0, n, width));
            double left = Math.max(
                    share(terms.get(j), size),
                    share(Dense.block(current, 0, width, n, probes.numColumns()), probeSize));
            if (left <= Lapack.EPS) {
                return Optional.of(Compression.of(joined(terms, n, width)));
            }
            // Give up as soon as the decay so far is well short of what is needed.
            if (j > 2 && !(left < Math.pow(Lapack.EPS, j / (1.5 * maxTerms)))) {
                break;
            }
        }
        return Optional.empty();
    }

    private DenseMatrix solve(DenseMatrix x, boolean transposed) {
        return transposed ? shifted.solveTransposed(x) : shifted.solve(x);
    }

    private static double share(DenseMatrix term, double size) {
        return size == 0 ? 0 : Dense.norm(term) / size;
    }

    private static DenseMatrix joined(List<DenseMatrix> terms, int n, int width) {
        DenseMatrix all = new DenseMatrix(n, terms.size() * width);
        for (int j = 0; j < terms.size(); j++) {
            Dense.setBlock(all, 0, j * width, terms.get(j));
        }
        return all;
    }
}
