package dev.romstack.balancedpod.internal;

import dev.romstack.linalg.Dense;
import java.util.Optional;
import java.util.function.UnaryOperator;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/**
 * Both sides of a model.
 *
 * @param observe gives C X
 * @param missedOutputs the share of the outputs' norm that output projection left out
 */
record Responses(
        Response primal,
        Response adjoint,
        Optional<Matrix> mass,
        UnaryOperator<DenseMatrix> observe,
        double missedOutputs) {

    DenseMatrix massTimes(DenseMatrix x) {
        return mass.map(matrix -> Dense.product(matrix, x)).orElse(x);
    }

    DenseMatrix transposedMassTimes(DenseMatrix x) {
        return mass.map(matrix -> Dense.transposeProduct(matrix, x)).orElse(x);
    }

    /** C X = z(0)ᵀ M X. */
    static UnaryOperator<DenseMatrix> observer(Matrix adjointStart, Optional<Matrix> mass) {
        return x -> Dense.transposeProduct(
                adjointStart, mass.map(matrix -> Dense.product(matrix, x)).orElse(x));
    }
}
