package dev.romstack.balancedtruncation.internal;

import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import dev.romstack.linalg.StandardForm;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;

/** A small system with E = I, its initial state, and its bases in the user's coordinates. */
record Projection(
        DenseMatrix a, DenseMatrix b, DenseMatrix c, DenseMatrix d, DenseMatrix x0, DenseMatrix v, DenseMatrix w) {
    /** All states of a form. */
    static Projection of(StandardForm form) {
        DenseMatrix all = Dense.identity(form.order());
        return new Projection(
                form.a(),
                form.b(),
                form.c(),
                form.d(),
                column(form.system().x0()),
                form.toOriginalStates(all),
                form.toOriginalEquations(all));
    }

    static DenseMatrix column(double[] values) {
        return new DenseMatrix(values.length, 1, values, false);
    }

    int order() {
        return a.numRows();
    }

    /** The system whose transfer function is the sum of the two. */
    Projection plus(Projection other) {
        DenseMatrix both = new DenseMatrix(order() + other.order(), order() + other.order());
        Dense.setBlock(both, 0, 0, a);
        Dense.setBlock(both, order(), order(), other.a);
        return new Projection(
                both,
                stacked(b, other.b),
                Dense.joinColumns(c, other.c),
                Dense.sum(d, 1, other.d),
                stacked(x0, other.x0),
                Dense.joinColumns(v, other.v),
                Dense.joinColumns(w, other.w));
    }

    /**
     * Keeps the first r states and holds the others in equilibrium, which preserves the DC gain. Empty if their
     * equilibrium is not determined.
     */
    Optional<Projection> residualised(int r, boolean discrete) {
        int rest = order() - r;
        DenseMatrix a22 = Dense.shifted(Dense.block(a, r, r, rest, rest), discrete ? -1 : 0);
        Lu equilibrium = Lu.of(a22);
        if (rest > 0 && !(equilibrium.reciprocalCondition() > 0)) {
            return Optional.empty();
        }
        // The other states are −(fromStates x1 + fromInputs u).
        DenseMatrix fromStates = equilibrium.solve(Dense.block(a, r, 0, rest, r));
        DenseMatrix fromInputs = equilibrium.solve(Dense.block(b, r, 0, rest, b.numColumns()));
        DenseMatrix a12 = Dense.block(a, 0, r, r, rest);
        DenseMatrix c2 = columns(c, r, rest);
        return Optional.of(new Projection(
                minus(Dense.block(a, 0, 0, r, r), a12, fromStates),
                minus(Dense.block(b, 0, 0, r, b.numColumns()), a12, fromInputs),
                minus(columns(c, 0, r), c2, fromStates),
                minus(d, c2, fromInputs),
                Dense.block(x0, 0, 0, r, 1),
                minus(columns(v, 0, r), columns(v, r, rest), fromStates),
                columns(w, 0, r)));
    }

    private static DenseMatrix minus(DenseMatrix x, DenseMatrix y, DenseMatrix z) {
        return Dense.sum(x, -1, Dense.product(y, z));
    }

    private static DenseMatrix columns(DenseMatrix x, int first, int count) {
        return Dense.block(x, 0, first, x.numRows(), count);
    }

    private static DenseMatrix stacked(DenseMatrix top, DenseMatrix bottom) {
        return Dense.transpose(Dense.joinColumns(Dense.transpose(top), Dense.transpose(bottom)));
    }
}
