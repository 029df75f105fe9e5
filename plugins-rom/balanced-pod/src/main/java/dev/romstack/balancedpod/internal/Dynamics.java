package dev.romstack.balancedpod.internal;

import java.util.Optional;
import java.util.OptionalDouble;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** A model's solver, as the time loop sees it. */
interface Dynamics extends AutoCloseable {
    Optional<Matrix> mass();

    int outputs();

    DenseMatrix primalStart();

    /** z(0) for the combinations of outputs in the columns. */
    DenseMatrix adjointStart(DenseMatrix combinations);

    /** C X. */
    DenseMatrix observe(DenseMatrix states);

    /** The step of which all others must be multiples. */
    OptionalDouble fixedStep();

    /** About the time in which the state changes by its own size, or less. The weights are those of that size. */
    double shortestTime(Optional<RowWeights> weights);

    void advance(Side side, DenseMatrix states, double step);

    /** The seconds spent in the model's solver so far. */
    double seconds();

    @Override
    void close();
}
