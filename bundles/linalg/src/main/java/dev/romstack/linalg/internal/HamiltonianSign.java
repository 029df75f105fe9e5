package dev.romstack.linalg.internal;

import dev.romstack.blas.Backend;
import dev.romstack.linalg.Dense;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleConsumer;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * A first stabilising solution of a Riccati equation, from the sign S of H = [A, −sign B Bᵀ; −CᵀC, −Aᵀ]. The columns of
 * [I; X] span H's stable subspace, so (S + I) [I; X] = 0. Unlike Newton's method it needs no stable start, and unlike
 * doubling it does not need C to see the unstable poles.
 */
final class HamiltonianSign {
    /** Enough for poles with a damping ratio of 1e-12. Eigenvalues on the imaginary axis never converge. */
    private static final int MAX_STEPS = 60;

    /** Convergence is quadratic, so the step after a change of this size would be near rounding. */
    private static final double CONVERGED = 1e-6;

    private static final double UNSCALED = 1e-2;

    private HamiltonianSign() {}

    /** Empty if H has eigenvalues on the imaginary axis, or its stable subspace is not of the form [I; X]. */
    static Optional<DenseMatrix> solve(RiccatiEquation equation, DoubleConsumer progress) {
        DenseMatrix h = hamiltonian(equation);
        DenseMatrix inverse = new DenseMatrix(h.numRows(), h.numRows());
        Random random = new Random(1);
        double change = 1;
        for (int step = 0; step < MAX_STEPS; step++) {
            progress.accept(step / (step + 4.0));
            System.arraycopy(h.getData(), 0, inverse.getData(), 0, h.getData().length);
            if (!Lapack.invert(inverse) || !Double.isFinite(Dense.norm(inverse))) {
                return Optional.empty();
            }
            double size = Dense.norm(h);
            double inverseSize = Dense.norm(inverse);
            double c = change < UNSCALED ? 1 : centring(h, inverse, random);
            double previous = change;
            change = SignStep.advance(h, inverse, c) / (c * size);
            boolean stalled = change > previous / 2 && change < Math.min(UNSCALED, Lapack.EPS * size * inverseSize);
            if (change < CONVERGED || stalled) {
                return graph(h);
            }
        }
        return Optional.empty();
    }

    private static DenseMatrix hamiltonian(RiccatiEquation equation) {
        int n = equation.order();
        DenseMatrix h = new DenseMatrix(2 * n, 2 * n);
        Dense.setBlock(h, 0, 0, equation.a());
        Dense.setBlock(h, 0, n, Dense.productTranspose(Dense.scaled(-equation.sign(), equation.b()), equation.b()));
        Dense.setBlock(h, n, 0, Dense.productTranspose(Dense.scaled(-1, equation.ct()), equation.ct()));
        Dense.setBlock(h, n, n, Dense.scaled(-1, Dense.transpose(equation.a())));
        return h;
    }

    /** The factor that centres the moduli of the eigenvalues on 1, which shortens the first phase. */
    private static double centring(DenseMatrix h, DenseMatrix inverse, Random random) {
        double c = Math.sqrt(SignStep.spectralRadius(inverse, 0, random) / SignStep.spectralRadius(h, 0, random));
        return c > 0 && Double.isFinite(c) ? c : 1;
    }

    /** The least-squares solution of [S₁₂; S₂₂ + I] X = −[S₁₁ + I; S₂₁]. Overwrites S. */
    private static Optional<DenseMatrix> graph(DenseMatrix s) {
        int rows = s.numRows();
        int n = rows / 2;
        for (int i = 0; i < rows; i++) {
            s.add(i, i, 1);
        }
        double[] left = Dense.block(s, 0, n, rows, n).getData();
        boolean[] singular = new boolean[1];
        Lapack.run("dgels", (work, length, info) -> {
            Backend.lapack().dgels("N", rows, n, n, left, rows, s.getData(), rows, work, length, info);
            singular[0] = info.val > 0;
            info.val = Math.min(info.val, 0);
        });
        DenseMatrix x = RiccatiEquation.symmetricPart(Dense.scaled(-1, Dense.block(s, 0, 0, n, n)));
        return singular[0] || !Double.isFinite(Dense.norm(x)) ? Optional.empty() : Optional.of(x);
    }
}
