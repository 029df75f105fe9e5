package dev.romstack.linalg;

import dev.romstack.api.NumericalException;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * A system as the sum G = stable + unstable of two decoupled parts, either of which may have no states. The A of both
 * is upper quasi-triangular, as the T of a {@link Schur} form is.
 *
 * @param stable has the poles that {@link Schur#stablePoles} accepts, and D
 * @param unstable has the unstable and marginal poles
 */
public record StabilitySplit(StandardForm stable, StandardForm unstable) {
    /** Splits a system. Throws {@link NumericalException} if the two groups of poles cannot be separated. */
    public static StabilitySplit of(StandardForm form) {
        int n = form.order();
        Schur schur = Schur.of(form.a());
        boolean[] flags = schur.stablePoles(form.isDiscrete());
        int s = 0;
        for (boolean flag : flags) {
            s += flag ? 1 : 0;
        }
        int u = n - s;
        if (s > 0 && u > 0) {
            schur = schur.reordered(flags);
        }
        DenseMatrix t11 = Dense.block(schur.t(), 0, 0, s, s);
        DenseMatrix t22 = Dense.block(schur.t(), s, s, u, u);
        DenseMatrix q1 = Dense.block(schur.q(), 0, 0, n, s);
        DenseMatrix q2 = Dense.block(schur.q(), 0, s, n, u);
        // With T11 X − X T22 = T12, the change of states [I −X; 0 I] removes T12.
        DenseMatrix x = Sylvester.solve(t11, Dense.scaled(-1, t22), Dense.block(schur.t(), 0, s, s, u));
        DenseMatrix stableW = u == 0 ? q1 : Dense.sum(q1, 1, Dense.productTranspose(q2, x));
        DenseMatrix unstableV = Dense.sum(q2, -1, Dense.product(q1, x));
        DenseMatrix zero = new DenseMatrix(form.d().numRows(), form.d().numColumns());
        return new StabilitySplit(form.part(t11, q1, stableW, form.d()), form.part(t22, unstableV, q2, zero));
    }
}
