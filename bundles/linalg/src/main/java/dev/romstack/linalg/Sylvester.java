package dev.romstack.linalg;

import dev.romstack.api.NumericalException;
import dev.romstack.linalg.internal.Block;
import dev.romstack.linalg.internal.Lapack;
import dev.romstack.linalg.internal.RecursiveSylvester;
import no.uib.cipr.matrix.DenseMatrix;

/** Sylvester equations whose coefficients are upper quasi-triangular, as the T of a {@link Schur} form is. */
public final class Sylvester {
    private Sylvester() {}

    /** The X of A X + X B = C. Throws {@link NumericalException} if A and −B share an eigenvalue to rounding. */
    public static DenseMatrix solve(DenseMatrix a, DenseMatrix b, DenseMatrix c) {
        return solve(a, false, b, false, c);
    }

    /** The same with Aᵀ for A or Bᵀ for B, as asked. */
    public static DenseMatrix solve(
            DenseMatrix a, boolean transposeA, DenseMatrix b, boolean transposeB, DenseMatrix c) {
        if (Lapack.order(a) != c.numRows() || Lapack.order(b) != c.numColumns()) {
            throw new IllegalArgumentException("C must have the rows of A and the columns of B");
        }
        DenseMatrix x = Dense.copyOf(c);
        boolean regular = new RecursiveSylvester(transposeA, transposeB).solve(Block.of(a), Block.of(b), Block.of(x));
        if (!regular || !Double.isFinite(Dense.norm(x))) {
            throw new NumericalException("Two groups of poles lie too close together to be decoupled: "
                    + "their Sylvester equation is singular. Move one group slightly, for instance by adding damping.");
        }
        return x;
    }
}
