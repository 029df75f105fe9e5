package dev.romstack.krylovstokes.internal;

import dev.romstack.api.SaddlePointSystem;
import dev.romstack.linalg.Dense;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;

/** The errors of one reduced flow at every step, from the full model's states as they arrive in blocks. */
final class FlowErrors {
    final ReducedFlow model;

    /** From step 1 on. */
    final double[] velocity;

    final double[] pressure;

    /** Reduced minus full at the step of the largest velocity error. */
    DenseMatrix worst;

    int worstStep = 1;

    private final SaddlePointSystem system;
    private final ReducedMarch march;
    private int done;

    FlowErrors(ReducedFlow model, SaddlePointSystem system) {
        this.model = model;
        this.system = system;
        march = new ReducedMarch(model.dynamics());
        velocity = new double[system.steps()];
        pressure = new double[system.steps()];
        worst = new DenseMatrix(system.order(), 1);
    }

    void compare(DenseMatrix states) {
        int size = model.dynamics().features();
        DenseMatrix features = new DenseMatrix(size, states.numColumns());
        for (int k = 0; k < states.numColumns(); k++) {
            march.advance();
            System.arraycopy(march.features(), 0, features.getData(), k * size, size);
        }
        DenseMatrix errors = Dense.sum(model.states(features), -1, states);
        measure(errors, system, done, velocity, pressure);
        for (int k = 0; k < states.numColumns(); k++) {
            if (done == 0 || velocity[done] > velocity[worstStep - 1]) {
                worstStep = done + 1;
                worst = Blocks.columns(errors, k, 1);
            }
            done++;
        }
    }

    /** Writes the norms of the states' velocities and pressures, from a place on. */
    static void measure(DenseMatrix states, SaddlePointSystem system, int first, double[] velocity, double[] pressure) {
        int split = system.mass().numRows();
        int count = states.numColumns();
        System.arraycopy(
                Blocks.norms(Blocks.rows(states, 0, split), Optional.of(system.mass())), 0, velocity, first, count);
        System.arraycopy(
                Blocks.norms(Blocks.rows(states, split, states.numRows() - split), system.pressureMass()),
                0,
                pressure,
                first,
                count);
    }
}
