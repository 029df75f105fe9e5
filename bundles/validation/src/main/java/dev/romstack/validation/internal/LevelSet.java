package dev.romstack.validation.internal;

import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Eigenvalues;
import dev.romstack.linalg.Lu;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * Finds where the gain of a stable continuous-time system crosses a level, from the imaginary eigenvalues of a
 * Hamiltonian matrix: Bruinsma and Steinbuch, "A fast algorithm to compute the H∞-norm of a transfer function matrix".
 */
record LevelSet(DenseMatrix a, DenseMatrix b, DenseMatrix c, DenseMatrix d) {
    /** For the difference of two systems, as a function of the domain's abscissa. */
    static LevelSet ofDifference(TransferFunction first, TransferFunction second, TimeDomain domain) {
        DenseMatrix a = blockDiagonal(first.t(), second.t());
        DenseMatrix b = Dense.transpose(Dense.joinColumns(Dense.transpose(first.b()), Dense.transpose(second.b())));
        DenseMatrix c = Dense.joinColumns(first.c(), Dense.scaled(-1, second.c()));
        DenseMatrix d = Dense.sum(first.d(), -1, second.d());
        if (!domain.isDiscrete()) {
            return new LevelSet(a, b, c, d);
        }
        // Substitutes z = (1 + s) / (1 − s).
        DenseMatrix f = Lu.of(Dense.shifted(a, 1)).solve(Dense.identity(a.numRows()));
        DenseMatrix fb = Dense.product(f, b);
        return new LevelSet(
                Dense.shifted(Dense.scaled(-2, f), 1),
                Dense.scaled(Math.sqrt(2), fb),
                Dense.scaled(Math.sqrt(2), Dense.product(c, f)),
                Dense.sum(d, -1, Dense.product(c, fb)));
    }

    /**
     * Abscissae of which one lies in each stretch where the gain exceeds the level. Rounding moves eigenvalues off the
     * axis, so it is safest to count all as crossings, and let the caller evaluate the gain.
     *
     * @param level above the gain at infinity
     * @param offAxis the largest real part of a crossing, as a share of its modulus; 1 for all
     */
    double[] probes(double level, double offAxis) {
        Eigenvalues eigenvalues = Eigenvalues.of(hamiltonian(level));
        double[] crossings = IntStream.range(0, eigenvalues.size())
                .filter(i -> Math.abs(eigenvalues.real(i)) <= offAxis * eigenvalues.modulus(i))
                .mapToDouble(eigenvalues::imaginary)
                .filter(w -> w > 0)
                .sorted()
                .toArray();
        return IntStream.range(1, crossings.length)
                .boxed()
                .flatMapToDouble(i -> DoubleStream.of(PoleAngle.middle(crossings[i - 1], crossings[i]), crossings[i]))
                .toArray();
    }

    /** Eliminates u and y from x' = Ax + Bu, q' = −Aᵀq − Cᵀy, y = Cx + Du, u = Bᵀq + Dᵀy, scaled to level 1. */
    private DenseMatrix hamiltonian(double level) {
        DenseMatrix input = Dense.scaled(1 / Math.sqrt(level), b);
        DenseMatrix output = Dense.scaled(1 / Math.sqrt(level), c);
        DenseMatrix feedthrough = Dense.scaled(-1 / level, d);
        DenseMatrix ports = blockDiagonal(feedthrough, Dense.transpose(feedthrough));
        Dense.setBlock(ports, 0, d.numColumns(), Dense.identity(d.numRows()));
        Dense.setBlock(ports, d.numRows(), 0, Dense.identity(d.numColumns()));
        DenseMatrix signals = Lu.of(ports).solve(blockDiagonal(output, Dense.transpose(input)));
        return Dense.sum(
                blockDiagonal(a, negatedTranspose(a)),
                1,
                Dense.product(blockDiagonal(input, negatedTranspose(output)), signals));
    }

    private static DenseMatrix negatedTranspose(DenseMatrix matrix) {
        return Dense.scaled(-1, Dense.transpose(matrix));
    }

    private static DenseMatrix blockDiagonal(DenseMatrix upper, DenseMatrix lower) {
        DenseMatrix both = new DenseMatrix(upper.numRows() + lower.numRows(), upper.numColumns() + lower.numColumns());
        Dense.setBlock(both, 0, 0, upper);
        Dense.setBlock(both, upper.numRows(), upper.numColumns(), lower);
        return both;
    }
}
