package dev.romstack.api;

import java.util.function.DoubleConsumer;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** Projects terms: Wᵀ Σ gₘ Π (hⱼᵀ V xr) has the coefficients Wᵀ gₘ and the linear forms Vᵀ hⱼ. */
final class TermProjection {
    private final Columns vTransposed;
    private final Columns wTransposed;

    TermProjection(Matrix v, Matrix w) {
        Memory.require(
                3.0 * Double.BYTES * v.numRows() * v.numColumns(),
                "Projecting polynomial terms from " + v.numRows() + " to " + v.numColumns() + " states",
                "Choose a lower order.");
        this.vTransposed = transposed(v);
        this.wTransposed = transposed(w);
    }

    /** The projection as it stands or multiplied out, whichever takes fewer operations to evaluate. */
    Term apply(Term term, DoubleConsumer progress) {
        int r = vTransposed.height();
        int degree = term.degree();
        int[] factors = term.factors().clone();
        Columns forms = term.forms();
        if (forms == null) {
            forms = Columns.units(term.order(), Term.renumber(factors));
        }
        Columns projectedForms = Columns.of(forms.leftMultiplied(vTransposed, 0, forms.count()));
        double factoredCost = (double) forms.count() * r + (double) term.monomials() * (r + degree);
        if (Expansion.monomialCount(r, degree) * (r + degree) <= factoredCost) {
            return Expansion.dense(
                    degree,
                    factors,
                    projectedForms,
                    (from, to) -> term.coefficients().leftMultiplied(wTransposed, from, to),
                    progress);
        }
        Expansion.requireRoom(factoredCost, r, degree);
        DenseMatrix coefficients = term.coefficients().leftMultiplied(wTransposed, 0, term.monomials());
        return new Term(degree, factors, Columns.of(coefficients), projectedForms);
    }

    private static Columns transposed(Matrix basis) {
        DenseMatrix transposed = new DenseMatrix(basis.numColumns(), basis.numRows());
        Entries.forEach(basis, (state, mode, value) -> transposed.set(mode, state, value));
        return Columns.of(transposed);
    }
}
