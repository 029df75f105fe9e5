package dev.romstack.linalg.internal;

import dev.romstack.blas.Backend;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import dev.romstack.linalg.Svd;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;

/** A residual as a sum of approximate modes, from which the shift that shrinks it most for its cost is chosen. */
record RitzModes(List<Mode> modes) {
    /** A pole in the upper left quadrant, and the size of the residual's part along it. */
    record Mode(double real, double imaginary, double weight) {}

    /** Directions below this share of the Gram matrix's norm are rounding errors. */
    private static final double DEPENDENT = 1e-13;

    /** The share of the residual that approximate modes cannot be trusted to describe. */
    private static final double UNEXPLAINED = 1e-3;

    /** The work for a complex shift, in units of that for a real one. */
    private static final double COMPLEX_COST = 2.5;

    /** Below this ratio of imaginary to real part, a real shift does as well and the formulas for a pair cancel. */
    private static final double NEARLY_REAL = 0.05;

    /** The eigenvalues of A E⁻¹ on the span of E Q, given E Q, A Q and one residual vector. */
    static RitzModes of(DenseMatrix eq, DenseMatrix aq, DenseMatrix residual) {
        Svd gram = Svd.of(Dense.transposeProduct(eq, eq));
        double[] squares = gram.values();
        int k = (int) Arrays.stream(squares)
                .filter(square -> square > DEPENDENT * squares[0])
                .count();
        if (k == 0) {
            return new RitzModes(List.of());
        }
        double[] scales =
                Arrays.stream(squares, 0, k).map(s -> 1 / Math.sqrt(s)).toArray();
        // The columns of E Q Tᵀ are orthonormal.
        DenseMatrix t = Diagonal.times(scales, Dense.transpose(gram.u(k)));
        DenseMatrix projected = Dense.productTranspose(Dense.product(t, Dense.transposeProduct(eq, aq)), t);
        return decompose(projected, Dense.product(t, Dense.transposeProduct(eq, residual)));
    }

    private static RitzModes decompose(DenseMatrix matrix, DenseMatrix residual) {
        int k = matrix.numRows();
        Lapack.finiteNorm(matrix);
        double[] re = new double[k];
        double[] im = new double[k];
        DenseMatrix vectors = new DenseMatrix(k, k);
        double[] data = matrix.getData();
        double[] right = vectors.getData();
        Lapack.run(
                "dgeev",
                (work, length, info) -> Backend.lapack()
                        .dgeev("N", "V", k, data, k, re, im, new double[k], 1, right, k, work, length, info));
        Lu basis = Lu.of(vectors);
        double[] parts = (basis.isSingular() ? residual : basis.solve(residual)).getData();
        List<Mode> modes = new ArrayList<>();
        for (int i = 0; i < k; i++) {
            if (im[i] >= 0) {
                // Projections of a stable system can be unstable, so poles are mirrored to the left.
                modes.add(new Mode(-Math.abs(re[i]), im[i], Math.hypot(parts[i], im[i] > 0 ? parts[i + 1] : 0)));
            }
        }
        return new RitzModes(modes);
    }

    /** The least modulus of a pole; infinite if there is none. */
    double slowest() {
        return modes.stream()
                .mapToDouble(mode -> Math.hypot(mode.real, mode.imaginary))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /**
     * The best of the poles themselves, their moduli, and the geometric means of those.
     *
     * @param steps how many steps will use the shift
     * @param leastDecay no shift comes closer to the imaginary axis
     */
    Optional<Shift> bestShift(int steps, double leastDecay) {
        List<Shift> candidates = new ArrayList<>();
        double[] moduli = modes.stream()
                .mapToDouble(mode -> Math.max(leastDecay, Math.hypot(mode.real, mode.imaginary)))
                .sorted()
                .toArray();
        for (int i = 0; i < moduli.length; i++) {
            candidates.add(new Shift(-moduli[i], 0));
            candidates.add(new Shift(-Math.sqrt(moduli[i]) * Math.sqrt(moduli[Math.max(0, i - 1)]), 0));
        }
        for (Mode mode : modes) {
            double decay = Math.max(leastDecay, -mode.real);
            if (mode.imaginary > NEARLY_REAL * decay) {
                candidates.add(new Shift(-decay, mode.imaginary));
            }
        }
        return candidates.stream().max(Comparator.comparingDouble(shift -> gain(shift, steps)));
    }

    /** The predicted fall in the logarithm of the residual, per unit of work. */
    private double gain(Shift shift, int steps) {
        double before = 0;
        double after = 0;
        for (Mode mode : modes) {
            before += mode.weight * mode.weight;
            after += Math.pow(mode.weight * Math.pow(shift.damping(mode.real, mode.imaginary), steps), 2);
        }
        return -Math.log(after / before + UNEXPLAINED * UNEXPLAINED) / (shift.isReal() ? 1 : COMPLEX_COST);
    }
}
