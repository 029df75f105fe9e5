package dev.romstack.balancedpod.internal;

import java.util.Optional;
import java.util.OptionalDouble;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** A model whose inputs and outputs are multiplied by weights. Its states are those of the model itself. */
@SuppressWarnings("ArrayRecordComponent") // Shared, never compared.
record WeightedDynamics(Dynamics model, double[] inputWeights, double[] outputWeights) implements Dynamics {
    @Override
    public Optional<Matrix> mass() {
        return model.mass();
    }

    @Override
    public int outputs() {
        return model.outputs();
    }

    @Override
    public DenseMatrix primalStart() {
        return Scaled.columns(model.primalStart(), inputWeights, 1);
    }

    @Override
    public DenseMatrix adjointStart(DenseMatrix combinations) {
        return model.adjointStart(Scaled.rows(combinations, outputWeights));
    }

    @Override
    public DenseMatrix observe(DenseMatrix states) {
        return Scaled.rows(model.observe(states), outputWeights);
    }

    @Override
    public OptionalDouble fixedStep() {
        return model.fixedStep();
    }

    @Override
    public double shortestTime(Optional<RowWeights> weights) {
        return model.shortestTime(weights);
    }

    @Override
    public void advance(Side side, DenseMatrix states, double step) {
        model.advance(side, states, step);
    }

    @Override
    public double seconds() {
        return model.seconds();
    }

    @Override
    public void close() {
        model.close();
    }
}
