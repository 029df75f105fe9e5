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
