package dev.romstack.balancedtruncation.internal;

import dev.romstack.api.LinearSystem;
import dev.romstack.api.Memory;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import dev.romstack.linalg.Svd;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import no.uib.cipr.matrix.DenseMatrix;

/** The square-root method: with Zoᵀ E Zc = U Σ Yᵀ, the bases Zc Y Σ^(−1/2) and Zo U Σ^(−1/2) balance the system. */
final class Balancing {
    private final Parts parts;
    private final LinearSystem system;
    private final Svd svd;
    private final double[] sigma;
    private final int rank;

    Balancing(Parts parts) {
        this.parts = parts;
        system = parts.stable();
        DenseMatrix zc = parts.gramians().controllability();
        DenseMatrix zo = parts.gramians().observability();
        double width = Math.max(zc.numColumns(), zo.numColumns());
        Memory.require(
                Double.BYTES * width * (7 * width + 6.0 * system.order()),
                "Balancing " + system.order() + " states with Gramians of rank " + (long) width,
                "Use a model with fewer states, inputs or outputs.");
        svd = Svd.of(Dense.transposeProduct(zo, timesE(zc)));
        sigma = svd.values();
        double floor = Math.max(noise(), Math.min(system.order(), uncertainValues()) * Math.ulp(1.0) * value(0));
        rank = (int) Arrays.stream(sigma).filter(value -> value > floor).count();
    }

    /** All Hankel singular values that were computed. */
    double[] values() {
        return sigma.clone();
    }

    /** The Hankel singular value at this index from 0; zero beyond those computed. */
    double value(int index) {
        return index < sigma.length ? sigma[index] : 0;
    }

    /** How many values stand clear of rounding errors. */
    int rank() {
        return rank;
    }

    double noise() {
        return parts.gramians().noise();
    }

    /** How many values may each be off by the noise: all, or those that low-rank factors hold and as many again. */
    int uncertainValues() {
        return parts.gramians().lowRankResidual().isPresent()
                ? Math.min(system.order(), 2 * sigma.length)
                : parts.userOrder();
    }

    boolean isDiscrete() {
        return system.sampleTime().isPresent();
    }

    /** Whether the last value that order r keeps and the first that it drops are equal, as far as can be told. */
    boolean cutsEqualValues(int r) {
        return r > 0 && r < rank && sigma[r - 1] - sigma[r] <= 1e-8 * sigma[r] + noise();
    }

    /** The first r balanced states; r is at most the rank. */
    Projection truncated(int r) {
        DenseMatrix v = rightBasis(r);
        DenseMatrix w = leftBasis(r);
        // Wᵀ E V misses I by about ε σ₁ / σᵣ, which near the rank is far from negligible.
        return project(
                v, Dense.product(w, Lu.of(Dense.transposeProduct(timesE(v), w)).solve(Dense.identity(r))));
    }

    /** The same without the correction of W, so that Σ solves its Lyapunov equations as well as the factors do. */
    Projection uncorrected(int r) {
        return project(rightBasis(r), leftBasis(r));
    }

    private Projection project(DenseMatrix v, DenseMatrix w) {
        return new Projection(
                Dense.transposeProduct(w, Dense.product(system.a(), v)),
                Dense.transposeProduct(w, system.b()),
                Dense.product(system.c(), v),
                Dense.copyOf(system.d()),
                Dense.transposeProduct(w, timesE(Projection.column(system.x0()))),
                parts.toUserStates(v),
                parts.toUserEquations(w));
    }

    /** The L² norm of the free response of what r states miss of x0, relative to that of x0; 0 if that has none. */
    double missedShareOfX0(int r) {
        DenseMatrix zo = parts.gramians().observability();
        DenseMatrix ex0 = timesE(Projection.column(system.x0()));
        // In the basis U, the first r components of Zoᵀ E x0 are exactly those that the projection keeps.
        DenseMatrix response = Dense.transposeProduct(zo, ex0);
        DenseMatrix u = svd.u(r);
        DenseMatrix missed = Dense.sum(response, -1, Dense.product(u, Dense.transposeProduct(u, response)));
        double whole = Dense.norm(response);
        return whole == 0 || parts.startsInUnstablePart() ? 0 : Dense.norm(missed) / whole;
    }

    /** Multiplies each column by a function of its Hankel singular value, in place. */
    DenseMatrix weighted(DenseMatrix columns, DoubleUnaryOperator weight) {
        double[] data = columns.getData();
        int rows = columns.numRows();
        for (int j = 0; j < columns.numColumns(); j++) {
            double factor = weight.applyAsDouble(sigma[j]);
            for (int i = j * rows; i < (j + 1) * rows; i++) {
                data[i] *= factor;
            }
        }
        return columns;
    }

    private DenseMatrix rightBasis(int r) {
        return Dense.product(parts.gramians().controllability(), weighted(svd.v(r), value -> 1 / Math.sqrt(value)));
    }

    private DenseMatrix leftBasis(int r) {
        return Dense.product(parts.gramians().observability(), weighted(svd.u(r), value -> 1 / Math.sqrt(value)));
    }

    private DenseMatrix timesE(DenseMatrix x) {
        return system.e().map(e -> Dense.product(e, x)).orElse(x);
    }
}
