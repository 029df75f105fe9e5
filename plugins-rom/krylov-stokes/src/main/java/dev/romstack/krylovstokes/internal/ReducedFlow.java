package dev.romstack.krylovstokes.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Experiment;
import dev.romstack.api.InputException;
import dev.romstack.api.Transient;
import dev.romstack.api.io.Variable;
import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * D a + A a = B ℓ with the full model's difference D, where ℓ = [force amplitudes; D c] and c are the lifts' amplitudes.
 * Everything else is linear in the features [a; c; D a; ℓ].
 *
 * @param velocityOutputs act on [a; c]
 * @param forceOutputs act on all features
 * @param velocities act on [a; c]
 * @param pressures act on [c; D a; ℓ]
 */
record ReducedFlow(
        Dynamics dynamics,
        List<String> outputNames,
        DenseMatrix velocityOutputs,
        DenseMatrix forceOutputs,
        DenseMatrix velocities,
        DenseMatrix pressures)
        implements Transient {

    /** The amplitudes have a column per step, from 0. */
    @SuppressWarnings("ArrayRecordComponent") // Shared like the matrices, never compared.
    record Dynamics(
            DenseMatrix stiffness,
            DenseMatrix loads,
            DenseMatrix forceAmplitudes,
            DenseMatrix liftAmplitudes,
            double[] start,
            double end) {
        int order() {
            return start.length;
        }

        int steps() {
            return forceAmplitudes.numColumns() - 1;
        }

        int lifts() {
            return liftAmplitudes.numRows();
        }

        int features() {
            return 2 * order() + lifts() + loads.numColumns();
        }
    }

    @Override
    public int order() {
        return dynamics.order();
    }

    @Override
    public double end() {
        return dynamics.end();
    }

    @Override
    public int steps() {
        return dynamics.steps();
    }

    @Override
    public void run(int steps, Experiment.Observer observer, Context context) {
        if (steps > steps()) {
            throw new InputException("This reduced model holds its data only up to t = " + end()
                    + ". Reduce the flow again with a later model.end.");
        }
        ReducedMarch march = new ReducedMarch(dynamics);
        double[] state = dynamics.start().clone();
        double[] outputs = new double[outputNames.size()];
        for (int step = 0; step <= steps; step++) {
            if (step % 256 == 0) {
                context.progress("Simulating", (double) step / Math.max(1, steps));
            }
            if (step > 0) {
                march.advance();
            }
            double[] own = march.features();
            Arrays.fill(outputs, 0);
            ReducedMarch.addProduct(velocityOutputs, own, 0, outputs);
            ReducedMarch.addProduct(forceOutputs, step == 0 ? ReducedMarch.initialFeatures(dynamics) : own, 0, outputs);
            System.arraycopy(own, 0, state, 0, state.length);
            observer.accept(step, state, outputs);
        }
    }

    /** The full states [u; p] for columns of features. */
    DenseMatrix states(DenseMatrix features) {
        return Blocks.above(
                Dense.product(velocities, Blocks.rows(features, 0, velocities.numColumns())),
                Dense.product(pressures, Blocks.rows(features, order(), pressures.numColumns())));
    }

    @Override
    public List<Variable> variables() {
        return StoredFlow.variables(this);
    }
}
