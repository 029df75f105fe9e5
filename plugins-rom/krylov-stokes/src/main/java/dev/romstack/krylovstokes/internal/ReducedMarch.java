package dev.romstack.krylovstokes.internal;

import dev.romstack.api.NumericalException;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;

/** BDF2 with an Euler start on the reduced equations. A step allocates nothing, and its cost does not depend on the mesh. */
final class ReducedMarch {
    /** Interpolating the data in time may leave this share of them in place of a zero. */
    private static final double NOISE = 1e-11;

    private final ReducedFlow.Dynamics dynamics;
    private final double rate;
    private final DenseMatrix euler;
    private final DenseMatrix bdf2;
    private final double[] features;
    private final double[] earlier;
    private final double[] history;
    private final double[] right;
    private int step;

    ReducedMarch(ReducedFlow.Dynamics dynamics) {
        this.dynamics = dynamics;
        int r = dynamics.order();
        rate = dynamics.steps() / dynamics.end();
        euler = Lu.of(Dense.shifted(dynamics.stiffness(), rate)).solve(Dense.identity(r));
        bdf2 = Lu.of(Dense.shifted(dynamics.stiffness(), 1.5 * rate)).solve(Dense.identity(r));
        features = Arrays.copyOf(dynamics.start(), dynamics.features());
        System.arraycopy(dynamics.liftAmplitudes().getData(), 0, features, r, dynamics.lifts());
        earlier = new double[r];
        history = new double[r];
        right = new double[r];
    }

    /** [a; c; D a; ℓ] at the present step, overwritten by the next. */
    double[] features() {
        return features;
    }

    /** The features that give the pressure at t = 0, as the full model finds it. */
    static double[] initialFeatures(ReducedFlow.Dynamics dynamics) {
        ReducedMarch march = new ReducedMarch(dynamics);
        march.advance(0);
        int r = dynamics.order();
        double moved = Dense.norm(Blocks.column(Arrays.copyOf(march.features, r)));
        boolean atRest = Dense.norm(Blocks.column(dynamics.start())) <= NOISE * dynamics.steps() * moved
                && startsAtZero(dynamics.forceAmplitudes())
                && startsAtZero(dynamics.liftAmplitudes());
        return atRest ? new double[dynamics.features()] : march.features;
    }

    private static boolean startsAtZero(DenseMatrix amplitudes) {
        return Dense.norm(Blocks.columns(amplitudes, 0, 1)) <= NOISE * Dense.norm(amplitudes);
    }

    void advance() {
        advance(step + 1);
    }

    /** Takes the next step under the force of the given one. */
    private void advance(int forceStep) {
        step++;
        int r = dynamics.order();
        int lifts = dynamics.lifts();
        int forces = dynamics.forceAmplitudes().numRows();
        int firstLoad = 2 * r + lifts;
        // D x = (now × x + last × x⁻ + before × x⁻⁻) / Δt.
        double now = step == 1 ? 1 : 1.5;
        double last = step == 1 ? -1 : -2;
        double before = step == 1 ? 0 : 0.5;
        System.arraycopy(dynamics.forceAmplitudes().getData(), forceStep * forces, features, firstLoad, forces);
        DenseMatrix c = dynamics.liftAmplitudes();
        for (int i = 0; i < lifts; i++) {
            features[r + i] = c.get(i, step);
            features[firstLoad + forces + i] = rate
                    * (now * c.get(i, step) + last * c.get(i, step - 1) + before * c.get(i, Math.max(0, step - 2)));
        }
        for (int i = 0; i < r; i++) {
            history[i] = rate * (last * features[i] + before * earlier[i]);
            right[i] = -history[i];
            earlier[i] = features[i];
            features[i] = 0;
        }
        addProduct(dynamics.loads(), features, firstLoad, right);
        addProduct(step == 1 ? euler : bdf2, right, 0, features);
        double sum = 0;
        for (int i = 0; i < r; i++) {
            features[r + lifts + i] = rate * now * features[i] + history[i];
            sum += features[i];
        }
        if (!Double.isFinite(sum)) {
            throw new NumericalException("The reduced flow blows up at t = " + step / rate + ". Check the sign of A.");
        }
    }

    /** Adds the matrix times the entries of x from the first on to the leading entries of the sum. */
    static void addProduct(DenseMatrix matrix, double[] x, int first, double[] sum) {
        double[] data = matrix.getData();
        int rows = matrix.numRows();
        for (int j = 0; j < matrix.numColumns(); j++) {
            double factor = x[first + j];
            for (int i = 0; i < rows; i++) {
                sum[i] += factor * data[j * rows + i];
            }
        }
    }
}
