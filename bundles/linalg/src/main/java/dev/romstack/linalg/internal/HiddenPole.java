package dev.romstack.linalg.internal;

import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Eigenvalues;
import dev.romstack.linalg.Schur;
import dev.romstack.linalg.Svd;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * Finds a pole of A on the imaginary axis that C does not see. A Riccati equation then has no stabilising solution, but
 * rounding lends it one that moves the pole left by √ε, which passes for stable.
 */
final class HiddenPole {
    /** A closed-loop pole is examined if it decays by less than this share of the closed loop's norm. */
    private static final double SUSPECT = 2e-7;

    /** As in {@link StabilityMargin}. */
    private static final double PERTURBATION = 1e-14;

    private HiddenPole() {}

    /** Hautus's test, whether [A − iω I; C] loses rank, at the frequency ω of the slowest closed-loop pole. */
    static boolean exists(RiccatiEquation equation, Schur closedLoop) {
        Eigenvalues poles = closedLoop.eigenvalues();
        int slowest = IntStream.range(0, poles.size())
                .reduce((i, j) -> poles.real(j) > poles.real(i) ? j : i)
                .orElseThrow();
        double size = Math.max(Dense.norm(equation.a()), Dense.norm(closedLoop.t()));
        if (poles.decay(slowest, false) > SUSPECT * size) {
            return false;
        }
        int n = equation.order();
        DenseMatrix real = Dense.joinColumns(
                Dense.transpose(equation.a()),
                Dense.scaled(size / Lapack.powerOfTwo(Dense.norm(equation.ct())), equation.ct()));
        int width = real.numColumns();
        // The real form of the transposed complex matrix, which has the same singular values twice.
        DenseMatrix pencil = new DenseMatrix(2 * n, 2 * width);
        Dense.setBlock(pencil, 0, 0, real);
        Dense.setBlock(pencil, n, width, real);
        for (int i = 0; i < n; i++) {
            pencil.set(i, width + i, poles.imaginary(slowest));
            pencil.set(n + i, i, -poles.imaginary(slowest));
        }
        double[] values = Svd.valuesOf(poles.imaginary(slowest) == 0 ? real : pencil);
        return values[values.length - 1] <= PERTURBATION * size;
    }
}
