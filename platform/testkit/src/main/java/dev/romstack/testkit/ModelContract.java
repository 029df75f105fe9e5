package dev.romstack.testkit;

import dev.romstack.api.Context;
import dev.romstack.api.Model;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.SaddlePointSystem;
import org.junit.jupiter.api.Test;

/**
 * The suite for a {@link ModelFactory}. Its checks use dense matrices, so give it {@link #settings} for a model of a
 * few hundred states at most.
 *
 * @param <O> the plugin's options
 */
public abstract class ModelContract<O extends Record> extends ModelSourceContract<O> {
    @Override
    protected abstract ModelFactory<O> plugin();

    @Override
    final Model make(Context context) {
        return plugin().create(options(settings()), context);
    }

    /**
     * The error allowed in one step of the model's own stepper, as a fraction of the state. Raise it if the stepper
     * solves iteratively, or if its adjoint is discretised on its own rather than transposed.
     */
    protected double stepperTolerance() {
        return 1e-9;
    }

    @Test
    final void adjointStepperIsTheAdjoint() {
        ResponseChecks.assertAdjointMatches(make(context()), stepperTolerance(), context());
    }

    @Test
    final void aFlowSolvesItsOwnEquations() {
        make(context())
                .as(SaddlePointSystem.class)
                .ifPresent(flow -> FlowChecks.assertRunSolvesTheEquations(flow, stepperTolerance(), context()));
    }

    @Test
    final void stepperOperatorAndMatricesAgree() {
        ResponseChecks.assertOneSystem(make(context()), stepperTolerance(), context());
    }
}
