package dev.romstack.energy.internal.function;

import dev.romstack.api.LinearSystem;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import dev.romstack.linalg.StandardForm;
import no.uib.cipr.matrix.DenseMatrix;

/** A model's linear part in the coordinates x = V z, in which z' = a z + b u + P f(V z) and y = c z. So P E V = I. */
record Frame(DenseMatrix a, DenseMatrix b, DenseMatrix c, DenseMatrix v, DenseMatrix p) {
    /** Coordinates that are well scaled, whatever the model's units. Refuses a singular E. */
    static Frame of(LinearSystem model) {
        StandardForm form = StandardForm.of(model);
        DenseMatrix identity = Dense.identity(model.order());
        return new Frame(
                form.a(),
                form.b(),
                form.c(),
                form.toOriginalStates(identity),
                Dense.transpose(form.toOriginalEquations(identity)));
    }

    /** In the coordinates ζ of z = T ζ. */
    Frame transformed(DenseMatrix t) {
        Lu lu = Lu.of(t);
        return new Frame(
                lu.solve(Dense.product(a, t)), lu.solve(b), Dense.product(c, t), Dense.product(v, t), lu.solve(p));
    }

    /** The same for an orthogonal matrix. */
    Frame rotated(DenseMatrix q) {
        return new Frame(
                Dense.transposeProduct(q, Dense.product(a, q)),
                Dense.transposeProduct(q, b),
                Dense.product(c, q),
                Dense.product(v, q),
                Dense.transposeProduct(q, p));
    }

    /** S = V⁻¹, which gives z = S x. */
    DenseMatrix s(LinearSystem model) {
        return model.e()
                .map(e -> Dense.transpose(Dense.transposeProduct(e, Dense.transpose(p))))
                .orElse(p);
    }
}
