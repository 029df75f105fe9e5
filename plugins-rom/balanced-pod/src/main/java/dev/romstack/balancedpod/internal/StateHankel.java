package dev.romstack.balancedpod.internal;

import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Svd;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import no.uib.cipr.matrix.DenseMatrix;

/** The Hankel operator Zᵀ M W of primal and adjoint snapshots, which is small once both are compressed. */
final class StateHankel implements Hankel {
    private final Responses responses;

    /** The inner products of the adjoint's modes with the primal's. */
    private final DenseMatrix overlap;

    private final Svd svd;
    private final double rounding;

    StateHankel(Responses responses) {
        this.responses = responses;
        Response w = responses.primal();
        Response z = responses.adjoint();
        DenseMatrix weighted = responses.massTimes(w.modes());
        overlap = Dense.transposeProduct(z.modes(), weighted);
        svd = Svd.of(Scaled.rows(Scaled.columns(overlap, w.values(), 1), z.values()));
        rounding =
                z.loss() * w.dualNorm(weighted, z) + w.loss() * z.dualNorm(responses.transposedMassTimes(z.modes()), w);
        if (values().length == 0 || values()[0] <= rounding) {
            throw Hankel.noResponse();
        }
    }

    Responses responses() {
        return responses;
    }

    int snapshots() {
        return Math.max(responses.primal().snapshots(), responses.adjoint().snapshots());
    }

    @Override
    public double[] values() {
        return svd.values();
    }

    @Override
    public double rounding() {
        return rounding;
    }

    @Override
    public Leading leading(int order) {
        Response w = responses.primal();
        Response z = responses.adjoint();
        double[] values = Arrays.copyOf(values(), order);
        DenseMatrix psiInModes = Scaled.rows(Scaled.columns(svd.u(order), values, -0.5), z.values());
        DenseMatrix psi = Dense.product(z.modes(), psiInModes);
        DenseMatrix phi = Dense.product(w.modes(), Scaled.rows(Scaled.columns(svd.v(order), values, -0.5), w.values()));
        // f(t) = (ψ, w(t)) / √σ and g(t) = (z(t), φ) / √σ.
        UnaryOperator<DenseMatrix> atZero = products -> Dense.transpose(Scaled.columns(products, values, -0.5));
        return new Leading(
                values,
                atZero.apply(Dense.transposeProduct(responses.massTimes(w.start()), psi)),
                atZero.apply(responses.observe().apply(phi)),
                atZero.apply(Dense.transposeProduct(z.start(), responses.massTimes(phi))),
                w.grid(),
                () -> Scaled.columns(
                        Dense.transposeProduct(
                                w.coefficients().orElseThrow(), Dense.transposeProduct(overlap, psiInModes)),
                        values,
                        -0.5),
                Optional.of(new Modes(phi, psi)));
    }

    @Override
    public Optional<SampledResponse> sampled() {
        Response w = responses.primal();
        return w.coefficients().map(kept -> SampledResponse.of(w, responses.observe()));
    }
}
