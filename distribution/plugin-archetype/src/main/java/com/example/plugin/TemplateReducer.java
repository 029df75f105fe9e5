package com.example.plugin;

import dev.romstack.api.Context;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Memory;
import dev.romstack.api.NumericalException;
import dev.romstack.api.Option;
import dev.romstack.api.Plugin;
import dev.romstack.api.Reducer;
import dev.romstack.api.Reduction;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import no.uib.cipr.matrix.DenseMatrix;
import org.osgi.service.component.annotations.Component;

/**
 * Moment matching: projects onto the Krylov space of (sE − A)⁻¹E and (sE − A)⁻¹B, so that the reduced transfer function
 * and its first derivatives agree with the full one's at s. Replace it with your own method.
 */
@Component(service = Reducer.class, property = Plugin.ID + "=template-reducer")
public final class TemplateReducer implements Reducer<LinearSystem, TemplateReducer.Options> {
    /** Each component becomes a study key and an entry in {@code romstack describe}. */
    public record Options(
            @Option(help = "The number of states to keep.", byDefault = "4")
            int order,

            @Option(help = "The point s, in rad/s, near which the model is most accurate.", byDefault = "0")
            double shift) {
        public Options {
            if (order < 1) {
                throw new IllegalArgumentException("order must be at least 1, got " + order);
            }
        }
    }

    @Override
    public String summary() {
        return "Krylov moment matching at one point";
    }

    @Override
    public Class<Options> optionsType() {
        return Options.class;
    }

    @Override
    public Class<LinearSystem> structure() {
        return LinearSystem.class;
    }

    @Override
    public Reduction reduce(LinearSystem model, Options options, Context context) {
        int n = model.order();
        Memory.require(4 * 8.0 * n * n, "Factorising " + n + " states as a dense matrix", "");
        DenseMatrix e = model.e().map(Dense::copyOf).orElseGet(() -> Dense.identity(n));
        DenseMatrix v = krylovBasis(model, e, options, context);
        if (v.numColumns() < options.order()) {
            context.warn("The order is lowered to " + v.numColumns() + ": the inputs reach no further states.");
        }
        // W = V (VᵀEV)⁻ᵀ makes WᵀEV the identity.
        DenseMatrix w = Dense.transpose(
                Lu.of(Dense.transposeProduct(v, Dense.product(e, v))).solve(Dense.transpose(v)));
        DenseMatrix start = Dense.product(e, new DenseMatrix(n, 1, model.x0(), false));
        LinearSystem reduced = LinearSystem.of(
                        Dense.transposeProduct(w, Dense.product(model.a(), v)),
                        Dense.transposeProduct(w, model.b()),
                        Dense.product(model.c(), v))
                .withD(model.d())
                .withX0(Dense.transposeProduct(w, start).getData());
        if (model.sampleTime().isPresent()) {
            reduced = reduced.withSampleTime(model.sampleTime().getAsDouble());
        }
        return Reduction.of(reduced).withBases(v, w);
    }

    private static DenseMatrix krylovBasis(LinearSystem model, DenseMatrix e, Options options, Context context) {
        // In discrete time, the point that corresponds to s is z = exp(s Ts).
        double point = model.sampleTime().isPresent()
                ? Math.exp(options.shift() * model.sampleTime().getAsDouble())
                : options.shift();
        Lu pencil = Lu.of(Dense.sum(Dense.scaled(-1, model.a()), point, e));
        if (pencil.isSingular()) {
            throw new NumericalException("The model has a pole at the shift. Set reduce.shift to another value.");
        }
        DenseMatrix basis = new DenseMatrix(model.order(), 0);
        DenseMatrix candidates = pencil.solve(model.b());
        for (int next = 0; next < candidates.numColumns() && basis.numColumns() < options.order(); next++) {
            context.progress("Building the Krylov basis", basis.numColumns() / (double) options.order());
            DenseMatrix column = Dense.block(candidates, 0, next, model.order(), 1);
            double length = Dense.norm(column);
            for (int pass = 0; pass < 2; pass++) {
                column = Dense.sum(column, -1, Dense.product(basis, Dense.transposeProduct(basis, column)));
            }
            if (Dense.norm(column) > 1e-12 * length) {
                column = Dense.scaled(1 / Dense.norm(column), column);
                basis = Dense.joinColumns(basis, column);
                candidates = Dense.joinColumns(candidates, pencil.solve(Dense.product(e, column)));
            }
        }
        return basis;
    }
}
