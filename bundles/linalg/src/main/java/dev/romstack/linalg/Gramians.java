package dev.romstack.linalg;

import java.util.OptionalDouble;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * Cholesky-type factors of the two Gramians, each with a row per state and any number of columns. The Hankel singular
 * values are those of Zoᵀ E Zc.
 *
 * @param controllability Zc, where P = Zc Zcᵀ solves A P Eᵀ + E P Aᵀ + B Bᵀ = 0, or A P Aᵀ − E P Eᵀ + B Bᵀ = 0 in
 *     discrete time
 * @param observability Zo, where Q = Zo Zoᵀ solves the same with Aᵀ, Eᵀ and Cᵀ
 * @param noise how much rounding and the truncation of the factors may have changed each Hankel singular value
 * @param lowRankResidual the relative residual at which a low-rank iteration stopped; empty for a direct solution. If
 *     it is present, the noise is an estimate, and the values beyond the width of the factors are taken to add up to no
 *     more than the errors of the others
 */
public record Gramians(
        DenseMatrix controllability, DenseMatrix observability, double noise, OptionalDouble lowRankResidual) {
    /** A direct solution. */
    public Gramians(DenseMatrix controllability, DenseMatrix observability, double noise) {
        this(controllability, observability, noise, OptionalDouble.empty());
    }
}
