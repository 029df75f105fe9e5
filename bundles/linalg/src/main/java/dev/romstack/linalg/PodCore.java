package dev.romstack.linalg;

import dev.romstack.linalg.internal.Lapack;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * The small part of a POD X ≈ B U S Zᵀ, and the account of its error. Sums of squares are held as their roots, which
 * stay in range whatever the units.
 *
 * <p>Without the dropped residuals, the data undergoes only SVD truncations. Their errors have mutually orthogonal row
 * spaces, so their squares add, and the error is at most {@link #residuals} + {@link #truncated}.
 */
final class PodCore {
    /** What lies below this share of the data's norm is rounding. */
    static final double NOISE = 1e-14;

    /** The shares of the tolerance that dropped residuals and truncations may use while snapshots arrive. */
    private static final double RESIDUAL_SHARE = 0.1;

    private static final double TRUNCATION_SHARE = 0.5;

    /** With an order r, the tolerance while snapshots arrive is this share of σᵣ. */
    private static final double ORDER_ACCURACY = 1e-6;

    /** The same once the spare modes have proved too few for that, as with noise, which is then not worth following. */
    private static final double NOISY_ORDER_ACCURACY = 1e-3;

    private static final int SPARE_MODES = 32;

    DenseMatrix rotation = new DenseMatrix(0, 0);
    double[] values = new double[0];
    double norm;
    double residuals;
    double truncated;
    long updates;

    private final PodSettings settings;

    PodCore(PodSettings settings) {
        this.settings = settings;
    }

    /** The share of a block's norm that may stay outside the basis. */
    double residualShare() {
        return Math.max(NOISE, RESIDUAL_SHARE * workingTolerance());
    }

    /**
     * Takes the SVD of [U S, K] and truncates it. The norm must include K already.
     *
     * @param coordinates K, in a basis that may have grown
     * @return the matrix that takes coordinates in the old modes to the new ones
     */
    DenseMatrix update(DenseMatrix coordinates) {
        DenseMatrix old = GrowingBasis.padded(rotation, coordinates.numRows());
        // U is computed afresh and is no product of rotations, so it does not drift from orthonormality.
        Svd svd = Svd.of(Dense.joinColumns(scaledColumns(old, values), coordinates));
        values = svd.values();
        truncate();
        rotation = svd.u(values.length);
        updates++;
        return Dense.transposeProduct(rotation, old);
    }

    /** Drops the values that need not be carried on. */
    void truncate() {
        double allowed = Math.max(NOISE, TRUNCATION_SHARE * workingTolerance()) * norm;
        long limit = settings.order > 0 ? 2L * settings.order + SPARE_MODES : Long.MAX_VALUE;
        int rank = values.length;
        while (rank > 0
                && (rank > limit
                        || values[rank - 1] <= Lapack.EPS * values[0]
                        || Math.hypot(truncated, values[rank - 1]) <= allowed)) {
            truncated = Math.hypot(truncated, values[--rank]);
        }
        values = Arrays.copyOf(values, rank);
    }

    /** How many modes the settings ask for. */
    int order() {
        int rank = values.length;
        double tail = truncated;
        while (rank > 0) {
            tail = Math.hypot(tail, values[rank - 1]);
            boolean wanted = settings.order > 0 ? rank <= settings.order : bound(tail) > settings.tolerance * norm;
            if (wanted && values[rank - 1] > NOISE * norm) {
                break;
            }
            rank--;
        }
        return rank;
    }

    /** The bound on the error of the first modes. */
    double errorBound(int order) {
        double tail = truncated;
        for (int i = values.length - 1; i >= order; i--) {
            tail = Math.hypot(tail, values[i]);
        }
        return bound(tail);
    }

    static DenseMatrix scaledColumns(DenseMatrix matrix, double[] factors) {
        DenseMatrix scaled = Dense.copyOf(matrix);
        double[] data = scaled.getData();
        int rows = matrix.numRows();
        for (int j = 0; j < matrix.numColumns(); j++) {
            for (int i = j * rows; i < (j + 1) * rows; i++) {
                data[i] *= factors[j];
            }
        }
        return scaled;
    }

    /** The last term allows for rounding, which is part random walk and part drift. */
    private double bound(double tail) {
        return residuals + tail + Lapack.EPS * (64 + 16 * Math.sqrt((double) updates) + updates) * norm;
    }

    private double workingTolerance() {
        if (settings.order == 0) {
            return settings.tolerance;
        }
        if (values.length < settings.order || norm == 0) {
            return 0;
        }
        double last = values[settings.order - 1] / norm;
        boolean noisy = truncated / norm > Math.max(2 * NOISE, ORDER_ACCURACY * last);
        return (noisy ? NOISY_ORDER_ACCURACY : ORDER_ACCURACY) * last;
    }
}
