package dev.romstack.linalg;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.Memory;
import dev.romstack.api.NumericalException;
import dev.romstack.linalg.internal.RiccatiSolver;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * The stabilising semidefinite solution X of AᵀX + X A + CᵀC − η X B Bᵀ X = 0: the one that makes A − η B Bᵀ X stable.
 *
 * @param solution X
 * @param factor Z with X = Z Zᵀ, found without forming X, so that it resolves eigenvalues far below ε ‖X‖. It has fewer
 *     columns than rows if X is singular to that accuracy
 * @param residual the norm of the left side relative to those of its terms, in well-scaled states
 */
public record Riccati(DenseMatrix solution, DenseMatrix factor, double residual) {
    /** The n × n arrays held at once: two Hamiltonian matrices, and the equation with its Schur form. */
    private static final int ARRAYS = 16;

    /**
     * Solves for η of either sign, or zero. The filter equation is {@code solve(Aᵀ, Cᵀ, Bᵀ, η)}.
     *
     * @throws NumericalException if there is no such solution; it says which way to move η, or that none helps
     * @throws InputException if η is not finite, or the matrices are too large for dense methods
     */
    public static Riccati solve(DenseMatrix a, DenseMatrix b, DenseMatrix c, double eta, Context context) {
        int n = a.numRows();
        if (!a.isSquare() || b.numRows() != n || c.numColumns() != n) {
            throw new IllegalArgumentException("A must be square, with the rows of B and the columns of C");
        }
        if (!Double.isFinite(eta)) {
            throw new InputException("eta must be a finite number, not " + eta + ".");
        }
        String what = "Solving a Riccati equation for " + n + " states";
        String remedy = "Use a model with fewer states, or reduce it linearly first.";
        if (n > StandardForm.MAX_ORDER) {
            throw new InputException(
                    what + " is not possible: the limit is " + StandardForm.MAX_ORDER + " states. " + remedy);
        }
        Memory.require(
                Double.BYTES * (double) n * (ARRAYS * (double) n + 4.0 * b.numColumns() + 4.0 * c.numRows()),
                what,
                remedy);
        Dense.warnIfSlow(context);
        return n == 0 ? new Riccati(Dense.copyOf(a), Dense.copyOf(a), 0) : RiccatiSolver.solve(a, b, c, eta, context);
    }
}
