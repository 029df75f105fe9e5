package dev.romstack.balancedpod.internal;

import dev.romstack.linalg.Svd;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * The combinations of outputs for which the adjoint runs: the leading POD modes of the outputs' impulse response, after
 * Rowley, "Model reduction for fluids, using balanced proper orthogonal decomposition".
 *
 * @param missed the share of that response's norm outside them
 */
record OutputProjection(DenseMatrix combinations, double missed) {
    static final int FEW_OUTPUTS = 16;

    /** A reduced model has no more independent outputs than states, so few beyond its order can matter. */
    private static final int SPARE_MODES = 10;

    private static final double NEGLIGIBLE = 1e-8;

    static boolean applies(int outputs, BalancedPodOptions options) {
        return outputs > options.outputModes().orElse(FEW_OUTPUTS);
    }

    static OutputProjection of(Response primal, Dynamics dynamics, BalancedPodOptions options, double tol) {
        Svd svd = Svd.of(Scaled.columns(dynamics.observe(primal.modes()), primal.values(), 1));
        double[] values = svd.values();
        double[] tails = new double[values.length + 1];
        for (int k = values.length - 1; k >= 0; k--) {
            tails[k] = Math.hypot(tails[k + 1], values[k]);
        }
        if (tails[0] == 0) {
            throw Hankel.noResponse();
        }
        boolean sized = options.outputModes().isPresent() || options.order().isPresent();
        double allowed = sized ? NEGLIGIBLE : Math.max(NEGLIGIBLE, tol / 100);
        long most = options.outputModes()
                .map(Integer::longValue)
                .or(() -> options.order().map(order -> (long) order + SPARE_MODES))
                .orElse(Long.MAX_VALUE);
        int count = 1;
        while (count < most && tails[count] > allowed * tails[0]) {
            count++;
        }
        return new OutputProjection(svd.u(count), tails[count] / tails[0]);
    }
}
