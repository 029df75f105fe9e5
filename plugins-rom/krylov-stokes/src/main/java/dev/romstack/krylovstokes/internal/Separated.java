package dev.romstack.krylovstokes.internal;

import dev.romstack.linalg.Dense;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * A vector that depends on time, as shapes × amplitudes.
 *
 * @param amplitudes a column for each step, from 0
 * @param atNodes the amplitudes at the times that were sampled
 */
record Separated(DenseMatrix shapes, DenseMatrix amplitudes, DenseMatrix atNodes) {
    int count() {
        return shapes.numColumns();
    }

    /** Clears the error of interpolation from step 0 if the value there is zero, so that a flow at rest shows no force. */
    void startAtZeroIf(DenseMatrix initial) {
        if (Dense.norm(initial) == 0) {
            Arrays.fill(amplitudes.getData(), 0, count(), 0);
        }
    }

    /** The distance of a value from that at a step, as a share of the largest value. */
    double miss(DenseMatrix value, int step) {
        double largest = Dense.norm(value);
        for (int node = 0; node < atNodes.numColumns(); node++) {
            largest = Math.max(largest, Dense.norm(Blocks.columns(atNodes, node, 1)));
        }
        double distance = Dense.norm(Dense.sum(value, -1, Dense.product(shapes, Blocks.columns(amplitudes, step, 1))));
        return distance == 0 ? 0 : distance / largest;
    }
}
