package dev.romstack.balancedpod.internal;

import java.util.Optional;

/**
 * How snapshots are taken in.
 *
 * @param coefficients whether the primal response is needed as a function of time
 * @param rowWeights of the norms in which snapshots are compressed and judged; empty for the Euclidean norm
 */
record Sampling(Quadrature rule, boolean coefficients, Optional<RowWeights> rowWeights) {
    Sampling with(Optional<RowWeights> weights) {
        return new Sampling(rule, coefficients, weights);
    }
}
