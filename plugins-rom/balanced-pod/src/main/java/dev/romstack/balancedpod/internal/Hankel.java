package dev.romstack.balancedpod.internal;

import dev.romstack.api.InputException;
import java.util.Optional;
import java.util.function.Supplier;
import no.uib.cipr.matrix.DenseMatrix;

/** The singular values σ and functions f, g of a model's Hankel operator, as far as quadrature finds them. */
interface Hankel {
    /** All that were computed, descending. */
    double[] values();

    /** The level below which the values are rounding errors. */
    double rounding();

    /** The level below which they may come from noise in the data. */
    default double noise() {
        return rounding();
    }

    /** The first singular functions. */
    Leading leading(int order);

    /** The impulse response; empty if the steps do not follow it. */
    Optional<SampledResponse> sampled();

    /**
     * What the variants need of the first r singular functions.
     *
     * @param inputs r × m, with the rows f(0)ᵀ
     * @param outputs r × p, with the rows g(0)ᵀ
     * @param projectedOutputs the same for the outputs that the adjoint ran for
     * @param functions gives f at the nodes of the grid, a column each
     */
    @SuppressWarnings("ArrayRecordComponent") // Shared, never compared.
    record Leading(
            double[] values,
            DenseMatrix inputs,
            DenseMatrix outputs,
            DenseMatrix projectedOutputs,
            Grid grid,
            Supplier<DenseMatrix> functions,
            Optional<Modes> modes) {}

    /** The balancing modes, with ψᵀ M φ = I. */
    record Modes(DenseMatrix phi, DenseMatrix psi) {}

    static InputException noResponse() {
        return new InputException("The impulse response is zero: no state is both reached by the inputs and seen by "
                + "the outputs, so there is nothing to reduce. Check the inputs and outputs.");
    }
}
