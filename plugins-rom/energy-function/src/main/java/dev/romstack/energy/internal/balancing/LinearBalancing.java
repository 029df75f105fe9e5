package dev.romstack.energy.internal.balancing;

import dev.romstack.api.Context;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Riccati;
import dev.romstack.linalg.StandardForm;
import dev.romstack.linalg.Svd;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;

/** H-infinity balancing of a model's linear part, by the square-root method on the factors of both Riccati solutions. */
final class LinearBalancing {
    /** Singular values below this share of the product of the factors' norms are rounding errors. */
    private static final double ROUNDING = 1e-14;

    private final PolynomialSystem model;
    private final StandardForm form;
    private final DenseMatrix future;
    private final DenseMatrix filter;
    private final Svd svd;

    /** A projected model with its bases. */
    record Projection(PolynomialSystem system, DenseMatrix v, DenseMatrix w) {}

    LinearBalancing(PolynomialSystem model, double eta, Context context) {
        this.model = model;
        form = StandardForm.of(model.linearPart());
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

    /** In coordinates where both Riccati solutions are Σ. */
    Projection balanced(int order, Context context) {
        return project(order, -0.5, context);
    }

    /** In coordinates where the past energy starts with ½ |x|² and the future one with ½ |Σ x|². */
    Projection inputNormal(int order, Context context) {
        return project(order, 0, context);
    }

    private Projection project(int order, double power, Context context) {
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
        return new Projection(model.project(linear, states, equations, context), states, equations);
    }

    private DenseMatrix scaled(DenseMatrix vectors, double power) {
        double[] factors =
                Arrays.stream(values()).map(value -> Math.pow(value, power)).toArray();
        double[] data = vectors.getData();
        Arrays.setAll(data, k -> data[k] * factors[k / vectors.numRows()]);
        return vectors;
    }
}
