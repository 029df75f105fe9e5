package dev.romstack.linalg.internal;

import dev.romstack.linalg.Dense;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * AᵀX + X A + CᵀC − sign X B Bᵀ X = 0.
 *
 * @param sign 1, −1, or 0 for a Lyapunov equation
 */
record RiccatiEquation(DenseMatrix a, DenseMatrix b, DenseMatrix ct, double sign) {
    int order() {
        return a.numRows();
    }

    /** (A − sign B Bᵀ X)ᵀ. */
    DenseMatrix closedLoopTransposed(DenseMatrix x) {
        return Dense.sum(Dense.transpose(a), -sign, Dense.productTranspose(Dense.product(x, b), b));
    }

    /** [Cᵀ, X B]: the source of the Lyapunov equation that X solves, in closed loop for sign 1 and open loop for −1. */
    DenseMatrix source(DenseMatrix x) {
        return sign == 0 ? ct : Dense.joinColumns(ct, Dense.product(x, b));
    }

    DenseMatrix leftSide(DenseMatrix x) {
        DenseMatrix gain = Dense.product(x, b);
        DenseMatrix constant = Dense.sum(Dense.productTranspose(ct, ct), -sign, Dense.productTranspose(gain, gain));
        return symmetricPart(Dense.sum(constant, 2, Dense.product(x, a)));
    }

    /** The left side relative to what rounding in its terms is proportional to. */
    double residual(DenseMatrix x) {
        double rate = Dense.norm(a) + Dense.norm(b) * Dense.norm(Dense.product(x, b));
        double size = 2 * rate * Dense.norm(x) + Math.pow(Dense.norm(ct), 2);
        return size == 0 ? 0 : Dense.norm(leftSide(x)) / size;
    }

    /** Overwrites a square matrix with (M + Mᵀ) / 2, and returns it. */
    static DenseMatrix symmetricPart(DenseMatrix matrix) {
        int n = matrix.numRows();
        double[] data = matrix.getData();
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < j; i++) {
                double mean = (data[i + j * n] + data[j + i * n]) / 2;
                data[i + j * n] = mean;
                data[j + i * n] = mean;
            }
        }
        return matrix;
    }
}
