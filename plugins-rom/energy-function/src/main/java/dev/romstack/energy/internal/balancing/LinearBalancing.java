package dev.romstack.energy.internal.balancing;

import dev.romstack.api.ChannelWeights;
import dev.romstack.api.Context;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Riccati;
import dev.romstack.linalg.StandardForm;
import dev.romstack.linalg.Svd;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import no.uib.cipr.matrix.DenseMatrix;

/** H-infinity balancing of a model's linear part, by the square-root method on the factors of both Riccati solutions. */
final class LinearBalancing {
    /** Singular values below this share of the product of the factors' norms are rounding errors. */
    private static final double ROUNDING = 1e-14;

    private final PolynomialSystem model;
    private final ChannelWeights weights;
    private final StandardForm form;
    private final DenseMatrix future;
    private final DenseMatrix filter;
    private final Svd svd;

    /** A projected model with its bases. */
    record Projection(PolynomialSystem system, DenseMatrix v, DenseMatrix w) {}

    /** Balances the model with its channels weighted. */
    LinearBalancing(PolynomialSystem model, ChannelWeights weights, double eta, Context context) {
        this.model = model;
        this.weights = weights;
        form = StandardForm.of(weights.applyTo(model.linearPart()));
        future = Riccati.solve(form.a(), form.b(), form.c(), eta, context).factor();
        filter = Riccati.solve(
                        Dense.transpose(form.a()), Dense.transpose(form.c()), Dense.transpose(form.b()), eta, context)
                .factor();
        svd = Svd.of(Dense.transposeProduct(future, filter));
    }

    /** The H-infinity characteristic values, descending. */
    double[] values() {
        return svd.values();
    }

    int rank() {
        return countAbove(ROUNDING * Dense.norm(future) * Dense.norm(filter));
    }

    int countAbove(double level) {
        return (int) Arrays.stream(values()).filter(value -> value > level).count();
    }

    /** In coordinates where both Riccati solutions are Σ, and in the units of the model's own channels. */
    Projection balanced(int order, Context context) {
        return project(order, -0.5, weights::removeFrom, context);
    }

    /** In coordinates where the past energy starts with ½ |x|² and the future one with ½ |Σ x|². The channels are weighted. */
    Projection inputNormal(int order, Context context) {
        return project(order, 0, weighted -> weighted, context);
    }

    private Projection project(int order, double power, UnaryOperator<LinearSystem> channels, Context context) {
        DenseMatrix v = Dense.product(filter, scaled(svd.v(order), power));
        DenseMatrix w = Dense.product(future, scaled(svd.u(order), -1 - power));
        DenseMatrix x0 = new DenseMatrix(form.order(), 1, form.system().x0(), false);
        LinearSystem linear = LinearSystem.of(
                        Dense.transposeProduct(w, Dense.product(form.a(), v)),
                        Dense.transposeProduct(w, form.b()),
                        Dense.product(form.c(), v))
                .withD(form.d())
                .withX0(Dense.transposeProduct(w, x0).getData());
        DenseMatrix states = form.toOriginalStates(v);
        DenseMatrix equations = form.toOriginalEquations(w);
        return new Projection(model.project(channels.apply(linear), states, equations, context), states, equations);
    }

    private DenseMatrix scaled(DenseMatrix vectors, double power) {
        double[] factors =
                Arrays.stream(values()).map(value -> Math.pow(value, power)).toArray();
        double[] data = vectors.getData();
        Arrays.setAll(data, k -> data[k] * factors[k / vectors.numRows()]);
        return vectors;
    }
}
