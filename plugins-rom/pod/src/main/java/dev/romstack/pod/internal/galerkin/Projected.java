package dev.romstack.pod.internal.galerkin;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.NumericalException;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Eigenvalues;
import dev.romstack.linalg.Lu;
import dev.romstack.linalg.LyapunovSolver;
import dev.romstack.linalg.Svd;
import dev.romstack.pod.internal.galerkin.GalerkinOptions.Norm;
import dev.romstack.pod.internal.galerkin.GalerkinOptions.Projection;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** The linear part (WᵀAV, WᵀB, CV) on given modes V, for a left basis with Wᵀ E V = I. */
record Projected(LinearSystem system, DenseMatrix w, Projection kind) {
    /** Of the norm of the reduced A: growth below this is rounding. */
    private static final double ROUNDING = 1e-13;

    /** Chooses the left basis, and warns if the result is unstable. */
    static Projected of(LinearSystem full, DenseMatrix v, StateNorm norm, Projection wanted, Context context) {
        Projected result = wanted == Projection.LYAPUNOV
                ? lyapunov(full, v, norm, context)
                        .orElseThrow(
                                () -> new NumericalException(
                                        "projection = lyapunov needs a "
                                                + "stable linear part, but this model has a pole that does not decay. Leave the option out."))
                : with(full, v, norm.galerkinBasis(v, full, context), Projection.GALERKIN);
        String advice = wanted == Projection.GALERKIN
                ? "Unless the full model is unstable too, leave out the option projection."
                : "The full model is barely stable; try another order.";
        // A stable model may still have lost most of its damping, unless the norm decays or is the physical energy.
        if (wanted == Projection.AUTOMATIC
                && !(result.isDissipative() || (norm.kind() == Norm.ENERGY && !result.grows()))) {
            try {
                Optional<Projected> stable = lyapunov(full, v, norm, context);
                result = stable.orElse(result);
                advice = stable.isPresent() ? advice : "That of the full model has a pole that does not decay, too.";
            } catch (InputException | NumericalException failed) {
                advice = "It could not be stabilised. " + failed.getMessage();
            }
        }
        if (result.grows()) {
            context.warn("The linear part of the POD model of order " + v.numColumns()
                    + " is unstable: it grows at the " + "rate " + Signals.text(result.growth())
                    + (full.sampleTime().isPresent() ? " a step. " : ". ") + advice);
        }
        return result;
    }

    /**
     * Projects in the inner product Eᵀ Q E, where Q is the observability Gramian for the outputs Vᵀ P x. That norm decays
     * along every solution and strictly on the modes, so the reduced model is stable. With Q = Z Zᵀ, W = Z (Zᵀ E V)⁺ᵀ.
     *
     * @return empty unless the full model is stable
     */
    private static Optional<Projected> lyapunov(LinearSystem full, DenseMatrix v, StateNorm norm, Context context) {
        LinearSystem observed = LinearSystem.of(full.a(), full.b(), Dense.transpose(norm.times(v)));
        observed = full.e().map(observed::withE).orElse(observed);
        if (full.sampleTime().isPresent()) {
            observed = observed.withSampleTime(full.sampleTime().getAsDouble());
        }
        return context.solver(LyapunovSolver.class).gramians(observed, context).map(gramians -> {
            int r = v.numColumns();
            DenseMatrix z = gramians.observability();
            Svd svd = Svd.of(Dense.transposeProduct(z, massTimes(full, v)));
            double[] values = svd.values();
            if (values.length < r || !(values[r - 1] > ROUNDING * values[0])) {
                throw new NumericalException("The modes decay at rates too far apart for the Lyapunov projection. "
                        + "Lower the order, or set projection = galerkin.");
            }
            DenseMatrix scaled = svd.u(r);
            double[] data = scaled.getData();
            Arrays.setAll(data, k -> data[k] / values[k / scaled.numRows()]);
            return with(full, v, Dense.product(z, Dense.productTranspose(scaled, svd.v(r))), Projection.LYAPUNOV);
        });
    }

    /** Rescales the left basis by (Wᵀ E V)⁻ᵀ, which is the identity but for rounding. */
    private static Projected with(LinearSystem full, DenseMatrix v, DenseMatrix left, Projection kind) {
        DenseMatrix correction =
                Lu.of(Dense.transposeProduct(left, massTimes(full, v))).solve(Dense.identity(v.numColumns()));
        DenseMatrix w = Dense.productTranspose(left, correction);
        LinearSystem system = LinearSystem.of(
                        Dense.transposeProduct(w, Dense.product(full.a(), v)),
                        Dense.transpose(Dense.transposeProduct(full.b(), w)),
                        Dense.product(full.c(), v))
                .withD(full.d())
                .withX0(reduce(full, w, full.x0()));
        return new Projected(
                full.sampleTime().isPresent()
                        ? system.withSampleTime(full.sampleTime().getAsDouble())
                        : system,
                w,
                kind);
    }

    /** Wᵀ E x. */
    double[] reduce(LinearSystem full, double[] state) {
        return reduce(full, w, state);
    }

    private static double[] reduce(LinearSystem full, DenseMatrix w, double[] state) {
        return Dense.transposeProduct(w, massTimes(full, new DenseMatrix(state.length, 1, state, false)))
                .getData();
    }

    private static DenseMatrix massTimes(LinearSystem full, DenseMatrix x) {
        return full.e().map(e -> Dense.product(e, x)).orElse(x);
    }

    private boolean grows() {
        return growth() > rounding();
    }

    private double growth() {
        return growth(system.a());
    }

    /** Whether the norm of the state never rises without input. */
    private boolean isDissipative() {
        DenseMatrix a = Dense.copyOf(system.a());
        return growth(
                        system.sampleTime().isPresent()
                                ? Dense.transposeProduct(a, a)
                                : Dense.sum(a, 1, Dense.transpose(a)))
                <= rounding();
    }

    private double growth(Matrix matrix) {
        Eigenvalues poles = Eigenvalues.of(matrix);
        return IntStream.range(0, poles.size())
                .mapToDouble(i -> -poles.decay(i, system.sampleTime().isPresent()))
                .max()
                .orElseThrow();
    }

    private double rounding() {
        return ROUNDING * Dense.norm(Dense.copyOf(system.a()));
    }
}
