package dev.romstack.krylovstokes.internal;

import dev.romstack.api.SaddlePointSystem;
import dev.romstack.linalg.Dense;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** Projects a flow on a velocity basis. */
final class Galerkin {
    private Galerkin() {}

    /**
     * The reduced model.
     *
     * @param q constrained, and orthonormal in M
     * @param perRate the pressure for each entry of D a
     * @param perLoad the pressure for each load
     */
    static ReducedFlow project(Homogeneous flow, DenseMatrix q, DenseMatrix perRate, DenseMatrix perLoad) {
        SaddlePointSystem system = flow.system;
        DenseMatrix velocities = Blocks.beside(q, flow.lifts.velocity());
        DenseMatrix pressures = Blocks.beside(flow.lifts.pressure(), perRate, perLoad);
        DenseMatrix stiffened = Dense.product(system.stiffness(), velocities);
        int r = q.numColumns();
        ReducedFlow.Dynamics dynamics = new ReducedFlow.Dynamics(
                Dense.transposeProduct(q, Blocks.columns(stiffened, 0, r)),
                Dense.transposeProduct(q, flow.loads),
                flow.data.force().amplitudes(),
                flow.data.constraint().amplitudes(),
                flow.start.numColumns() == 0
                        ? new double[r]
                        : Dense.transposeProduct(q, flow.massTimes(flow.start)).getData(),
                system.end());

        // The residual M D u + A u + Bᵀ p − f is A [Q L] [a; c] + M Q D a − loads ℓ + Bᵀ p.
        SaddlePointSystem.Outputs outputs = system.outputs();
        Matrix onResidual = outputs.residual();
        DenseMatrix ofPressure = Dense.sum(
                Dense.product(outputs.pressure(), pressures),
                1,
                Dense.product(onResidual, Dense.transposeProduct(system.constraint(), pressures)));
        DenseMatrix ofForces = Dense.sum(
                Blocks.beside(
                        Dense.product(onResidual, stiffened),
                        Dense.product(onResidual, flow.massTimes(q)),
                        Dense.scaled(-1, Dense.product(onResidual, flow.loads))),
                1,
                Blocks.beside(new DenseMatrix(ofPressure.numRows(), r), ofPressure));
        return new ReducedFlow(
                dynamics,
                outputs.names(),
                Dense.product(outputs.velocity(), velocities),
                ofForces,
                velocities,
                pressures);
    }
}
