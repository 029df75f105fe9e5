package dev.romstack.linalg.internal;

import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Eigenvalues;
import dev.romstack.linalg.Schur;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * The one rule for "stable beyond doubt". A pole fails it if a change of A by δ = 1e-14 ‖A‖ can move it to the boundary.
 *
 * <p>A fixed distance cannot decide that: rounding moves a k-fold pole by δ^(1/k), far more than the decay of a stiff
 * model's slow poles. So a pole near the boundary is tested through σ_min(A − zI) ≤ δ, which says that such a change
 * makes z a pole, at the nearest z on the boundary and at a z on the way there.
 */
public final class StabilityMargin {
    private static final double PERTURBATION = 1e-14;

    /** Poles further than this share of ‖A‖ from the boundary pass untested. Rounding moves a fivefold pole that far. */
    private static final double WINDOW = 2e-3;

    /** How much of the way to the boundary the second point lies; irrational, so that no other pole sits there. */
    private static final double PART_WAY = (3 - Math.sqrt(5)) / 2;

    private static final int BATCH = 48;

    private final Schur schur;
    private final boolean discrete;
    private final double norm;

    private StabilityMargin(Schur schur, boolean discrete) {
        this.schur = schur;
        this.discrete = discrete;
        this.norm = Math.max(Dense.norm(schur.t()), discrete ? 1 : 0);
    }

    public static boolean[] stablePoles(Schur schur, boolean discrete) {
        return new StabilityMargin(schur, discrete).classify();
    }

    private boolean[] classify() {
        Eigenvalues poles = schur.eigenvalues();
        boolean[] stable = new boolean[poles.size()];
        for (int i = 0; i < stable.length; i++) {
            stable[i] = poles.decay(i, discrete) > PERTURBATION * norm;
        }
        if (Dense.isSymmetric(schur.t())) {
            return stable; // No pole of a symmetric matrix moves by more than δ.
        }
        int[] near = IntStream.range(0, stable.length)
                .filter(i -> stable[i] && poles.imaginary(i) >= 0 && poles.decay(i, discrete) < WINDOW * norm)
                .toArray();
        if (near.length > 0) {
            DenseMatrix unitT = Dense.scaled(1 / norm, schur.t());
            for (int i : reaching(unitT, reaching(unitT, near, 1), PART_WAY)) {
                stable[i] = false;
                stable[poles.imaginary(i) > 0 ? i + 1 : i] = false;
            }
        }
        return stable;
    }

    /** Those candidates for which the point at the given share of the way to the boundary is a pole to rounding. */
    private int[] reaching(DenseMatrix unitT, int[] candidates, double share) {
        IntStream.Builder found = IntStream.builder();
        for (int start = 0; start < candidates.length; start += BATCH) {
            int[] batch = Arrays.copyOfRange(candidates, start, Math.min(candidates.length, start + BATCH));
            double[] growth = resolventNorms(unitT, negatedPoints(batch, share));
            for (int k = 0; k < batch.length; k++) {
                if (!(growth[k] * PERTURBATION < 1)) {
                    found.add(batch[k]);
                }
            }
        }
        return found.build().toArray();
    }

    /** A block-diagonal matrix with the real 2 × 2 form of −z / ‖A‖ for each pole. */
    private DenseMatrix negatedPoints(int[] indices, double share) {
        Eigenvalues poles = schur.eigenvalues();
        DenseMatrix points = new DenseMatrix(2 * indices.length, 2 * indices.length);
        for (int k = 0; k < indices.length; k++) {
            int i = indices[k];
            double step = share * poles.decay(i, discrete);
            double angle = discrete ? Math.atan2(poles.imaginary(i), poles.real(i)) : 0;
            double real = (poles.real(i) + step * Math.cos(angle)) / norm;
            double imaginary = (poles.imaginary(i) + step * Math.sin(angle)) / norm;
            points.set(2 * k, 2 * k, -real);
            points.set(2 * k + 1, 2 * k + 1, -real);
            points.set(2 * k, 2 * k + 1, imaginary);
            points.set(2 * k + 1, 2 * k, -imaginary);
        }
        return points;
    }

    /** Estimates ‖(T − zI)⁻¹‖₂ for all points at once, by one step of inverse iteration from a random start. */
    private static double[] resolventNorms(DenseMatrix t, DenseMatrix negatedPoints) {
        int length = 2 * t.numRows();
        DenseMatrix x = new DenseMatrix(t.numRows(), negatedPoints.numRows());
        double[] data = x.getData();
        Random random = new Random(1);
        Arrays.setAll(data, i -> random.nextDouble() - 0.5);
        double[] norms = new double[negatedPoints.numRows() / 2];
        for (boolean transposed : new boolean[] {false, true}) {
            new RecursiveSylvester(transposed, transposed).solve(Block.of(t), Block.of(negatedPoints), Block.of(x));
            for (int k = 0; k < norms.length; k++) {
                norms[k] = Dense.norm(Dense.block(x, 0, 2 * k, t.numRows(), 2));
                for (int i = k * length; i < (k + 1) * length; i++) {
                    data[i] /= norms[k];
                }
            }
        }
        return norms;
    }
}
