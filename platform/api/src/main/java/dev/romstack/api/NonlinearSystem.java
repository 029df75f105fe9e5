package dev.romstack.api;

import java.util.Optional;

/** E x' = A x + B u + f(x), y = C x + D u. Implementations are thread-safe. */
public interface NonlinearSystem extends Model {
    /** Everything but f. */
    LinearSystem linearPart();

    /** Adds f(x) to the sum. */
    void addNonlinearTerm(double[] x, double[] sum);

    /**
     * Visits the entries of ∂f/∂x. Entries at one place add up. The same places are visited for every x, even where the
     * value is zero, so that a solver can keep its analysis of the pattern.
     */
    void jacobian(double[] x, Entries.Visitor entries);

    /**
     * Chosen rows of f as a function of the few states that they need. Override this so that a reduced model's cost does
     * not depend on n: the default finds those states from the Jacobian, but evaluates all of f, and warns of that.
     *
     * @param chosen distinct rows, counted from 0, in any order
     */
    default Rows rows(int[] chosen, Context context) {
        context.warn("The model cannot evaluate single rows of its nonlinear term, so every step of the reduced model "
                + "evaluates all " + order() + " and its cost grows with the full order. To avoid that, the model's "
                + "plugin must implement NonlinearSystem.rows.");
        return new RowsOfWhole(this, chosen);
    }

    /** Some rows of f. Thread-safe; after a thread's first call, evaluations allocate nothing. */
    interface Rows {
        /** The states on which the rows depend, ascending. */
        int[] states();

        /** Writes the rows in the order chosen, given the values of {@link #states}. */
        void evaluate(double[] values, double[] rows);

        /** Visits ∂rows/∂values, whose indices are places in those two arrays. Entries at one place add up. */
        void jacobian(double[] values, Entries.Visitor entries);
    }

    @Override
    default int order() {
        return linearPart().order();
    }

    /** Offers the linear part too. */
    @Override
    default <S extends Model> Optional<S> as(Class<S> structure) {
        return Model.super.as(structure).or(() -> linearPart().as(structure));
    }
}
