package dev.romstack.linalg.internal;

import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import no.uib.cipr.matrix.DenseMatrix;

/** The pair of Lyapunov equations in standard form: one for (A, B), one for (Aᵀ, Cᵀ). */
record Equations(DenseMatrix a, DenseMatrix b, DenseMatrix ct, boolean discrete) {
    /** Factors of the two solutions. */
    record Factors(DenseMatrix zc, DenseMatrix zo) {}

    private static final int PROBES = 4;

    int order() {
        return a.numRows();
    }

    /**
     * Continuous-time equations with the same solutions: these, or their Cayley transform (A − I)(A + I)⁻¹, which keeps
     * a quasi-triangular A so. Empty if a pole is at −1.
     */
    Optional<Equations> continuous() {
        if (!discrete) {
            return Optional.of(this);
        }
        DenseMatrix inverse = Dense.shifted(a, 1);
        if (!Lapack.invert(inverse)) {
            return Optional.empty();
        }
        // The cheaper I − 2 (A + I)⁻¹ would cancel for the poles near 1 that fast sampling gives.
        return Optional.of(new Equations(
                Dense.product(Dense.shifted(a, -1), inverse),
                Dense.scaled(Math.sqrt(2), Dense.product(inverse, b)),
                Dense.scaled(Math.sqrt(2), Dense.transposeProduct(inverse, ct)),
                false));
    }

    /** The larger of the two residuals, relative to the size of the terms in its equation; estimated in O(n²). */
    double residual(Factors factors) {
        DenseMatrix probes = gaussian(order(), PROBES, new Random(1));
        return Math.max(residual(false, b, factors.zc(), probes), residual(true, ct, factors.zo(), probes));
    }

    /** A matrix G with E[G Gᵀ] = I, so that ‖M G‖ estimates the Frobenius norm of M. */
    static DenseMatrix gaussian(int rows, int columns, Random random) {
        DenseMatrix matrix = new DenseMatrix(rows, columns);
        Arrays.setAll(matrix.getData(), i -> random.nextGaussian() / Math.sqrt(columns));
        return matrix;
    }

    private double residual(boolean dual, DenseMatrix source, DenseMatrix z, DenseMatrix probes) {
        DenseMatrix first = outer(z, times(!dual, probes));
        DenseMatrix second = outer(z, probes);
        DenseMatrix terms =
                discrete ? Dense.sum(times(dual, first), -1, second) : Dense.sum(first, 1, times(dual, second));
        double norm = Dense.norm(a);
        double size =
                (discrete ? norm * norm + 1 : 2 * norm) * Math.pow(Dense.norm(z), 2) + Math.pow(Dense.norm(source), 2);
        return size == 0 ? 0 : Dense.norm(Dense.sum(terms, 1, outer(source, probes))) / size;
    }

    private DenseMatrix times(boolean transposed, DenseMatrix x) {
        return transposed ? Dense.transposeProduct(a, x) : Dense.product(a, x);
    }

    /** Z Zᵀ X. */
    private static DenseMatrix outer(DenseMatrix z, DenseMatrix x) {
        return Dense.product(z, Dense.transposeProduct(z, x));
    }
}
