package dev.romstack.balancedpod.internal;

import dev.romstack.api.Context;
import dev.romstack.api.ImpulseResponses;
import dev.romstack.api.InputException;
import dev.romstack.api.NumericalException;
import dev.romstack.linalg.Dense;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** Steps a model with the stepper that it brings. */
final class PluginDynamics implements Dynamics {
    /** The probe for the time scale looks for a step that changes the state by between these shares. */
    private static final double LEAST_CHANGE = 0.01;

    private static final double MOST_CHANGE = 0.2;
    private static final int MOST_PROBES = 40;

    private final ImpulseResponses.Stepped model;
    private final ImpulseResponses.Stepper stepper;
    private final Matrix primalStart;
    private final Matrix adjointStart;
    private final UnaryOperator<DenseMatrix> observer;
    private final OptionalDouble fixedStep;
    private final Context context;
    private long nanoseconds;

    PluginDynamics(ImpulseResponses.Stepped model, Context context) {
        this.model = model;
        this.context = context;
        primalStart = sized("initialStates", model.initialStates(), model.inputs());
        adjointStart = sized("adjointInitialStates", model.adjointInitialStates(), model.outputs());
        model.mass().ifPresent(mass -> sized("mass", mass, model.order()));
        fixedStep = model.fixedStep();
        if (fixedStep.stream().anyMatch(step -> !(step > 0 && Double.isFinite(step)))) {
            throw new InputException(
                    "The model's fixedStep is " + fixedStep.getAsDouble() + ", but it must be positive.");
        }
        observer = Responses.observer(adjointStart, model.mass());
        long began = System.nanoTime();
        stepper = model.stepper(context);
        nanoseconds = System.nanoTime() - began;
    }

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
        return Dense.copyOf(primalStart);
    }

    @Override
    public DenseMatrix adjointStart(DenseMatrix combinations) {
        return Dense.product(adjointStart, combinations);
    }

    @Override
    public DenseMatrix observe(DenseMatrix states) {
        return observer.apply(states);
    }

    @Override
    public OptionalDouble fixedStep() {
        return fixedStep;
    }

    @Override
    public double shortestTime(Optional<RowWeights> weights) {
        DenseMatrix primal = primalStart();
        DenseMatrix adjoint = adjointStart(new DenseMatrix(
                outputs(), 1, DoubleStream.generate(() -> 1).limit(outputs()).toArray(), false));
        double step = 1;
        for (int probe = 0; probe < MOST_PROBES; probe++) {
            context.progress("Finding the fastest time scale", (double) probe / MOST_PROBES);
            double change =
                    Math.max(change(Side.PRIMAL, primal, step, weights), change(Side.ADJOINT, adjoint, step, weights));
            if (change >= LEAST_CHANGE && change <= MOST_CHANGE) {
                return step / change;
            }
            step = change < LEAST_CHANGE ? 8 * step : step / 8;
        }
        throw new NumericalException("No step between 1e-36 and 1e36 changes the model's state a little. "
                + "Check its stepper, or set the option step.");
    }

    @Override
    public void advance(Side side, DenseMatrix states, double step) {
        double own = fixedStep.orElse(step);
        long began = System.nanoTime();
        for (long k = Math.round(step / own); k > 0; k--) {
            if (side == Side.PRIMAL) {
                stepper.advance(states, own);
            } else {
                stepper.advanceAdjoint(states, own);
            }
        }
        nanoseconds += System.nanoTime() - began;
    }

    @Override
    public double seconds() {
        return nanoseconds / 1e9;
    }

    @Override
    public void close() {
        stepper.close();
    }

    private double change(Side side, DenseMatrix start, double step, Optional<RowWeights> weights) {
        double[] roots = RowWeights.roots(weights, side, start.numRows());
        DenseMatrix next = Dense.copyOf(start);
        advance(side, next, step);
        double size = Dense.norm(Scaled.rows(start, roots));
        return size == 0 ? 0 : Dense.norm(Scaled.rows(Dense.sum(next, -1, start), roots)) / size;
    }

    private Matrix sized(String name, Matrix matrix, int columns) {
        if (matrix.numRows() != model.order() || matrix.numColumns() != columns) {
            throw new InputException("The model's " + name + " is " + matrix.numRows() + " x " + matrix.numColumns()
                    + ", but it must be " + model.order() + " x " + columns + ". Tell the author of its plugin.");
        }
        return matrix;
    }
}
