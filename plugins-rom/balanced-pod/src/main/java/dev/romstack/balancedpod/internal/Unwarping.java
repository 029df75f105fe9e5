package dev.romstack.balancedpod.internal;

import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import dev.romstack.linalg.Schur;
import dev.romstack.linalg.Sylvester;
import no.uib.cipr.matrix.DenseMatrix;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * With the midpoint rule on steps h, the values at time 0 give the matrix Ã whose Crank-Nicolson steps are the samples.
 * The A whose exponential gives them is (2 / h) artanh(h Ã / 2), with the same B and C. The difference is only (h λ)² / 12
 * of a pole, but that exceeds the width of a lightly damped peak.
 */
final class Unwarping {
    /** A pole that shrinks the state by more in one step, or turns it further, is not resolved and stays as it is. */
    private static final double LEAST_FACTOR = 0.05;

    private static final double MOST_ANGLE = 0.9 * Math.PI;

    /** Enough for full precision up to those limits. */
    private static final int NODES = 128;

    private Unwarping() {}

    static DenseMatrix of(DenseMatrix warped, double step) {
        Schur schur = Schur.of(Dense.scaled(step / 2, warped));
        int n = warped.numRows();
        boolean[] resolved = new boolean[n];
        int count = 0;
        for (int k = 0; k < n; k++) {
            double re = schur.eigenvalues().real(k);
            double im = Math.abs(schur.eigenvalues().imaginary(k));
            // One step multiplies by (1 + x) / (1 − x).
            resolved[k] = re < 0
                    && Math.hypot(1 + re, im) > LEAST_FACTOR * Math.hypot(1 - re, im)
                    && Math.atan2(im, 1 + re) + Math.atan2(im, 1 - re) < MOST_ANGLE;
            count += resolved[k] ? 1 : 0;
        }
        Schur sorted = schur.reordered(resolved);
        DenseMatrix first = Dense.block(sorted.t(), 0, 0, count, count);
        DenseMatrix coupling = Dense.block(sorted.t(), 0, count, count, n - count);
        DenseMatrix last = Dense.block(sorted.t(), count, count, n - count, n - count);
        DenseMatrix mapped = artanh(first);
        DenseMatrix function = Dense.copyOf(sorted.t());
        Dense.setBlock(function, 0, 0, mapped);
        if (count > 0 && count < n) {
            // A function of a matrix commutes with it.
            DenseMatrix source = Dense.sum(Dense.product(mapped, coupling), -1, Dense.product(coupling, last));
            Dense.setBlock(function, 0, count, Sylvester.solve(first, Dense.scaled(-1, last), source));
        }
        return Dense.scaled(2 / step, Dense.productTranspose(Dense.product(sorted.q(), function), sorted.q()));
    }

    /** ½ ∫ (I − t X)⁻¹ X dt over (−1, 1). */
    private static DenseMatrix artanh(DenseMatrix x) {
        GaussIntegrator rule = new GaussIntegratorFactory().legendre(NODES);
        DenseMatrix sum = new DenseMatrix(x.numRows(), x.numColumns());
        for (int k = 0; k < NODES; k++) {
            sum = Dense.sum(
                    sum,
                    rule.getWeight(k) / 2,
                    Lu.of(Dense.shifted(Dense.scaled(-rule.getPoint(k), x), 1)).solve(x));
        }
        return sum;
    }
}
