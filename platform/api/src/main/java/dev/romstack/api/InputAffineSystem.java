package dev.romstack.api;

/**
 * E x' = A x + B u + f(x) + G(x) u, y = C x + D u + h(x), as a model on a curved manifold is. G vanishes at 0, and h to
 * second order. Code that handles only a {@link NonlinearSystem} must not take such a model for one.
 */
public interface InputAffineSystem extends NonlinearSystem {
    /** Adds G(x) u to the sum. */
    void addInputTerm(double[] x, double[] u, double[] sum);

    /** Visits the entries of ∂(G(x) u)/∂x, at the same places for every x and u. Entries at one place add up. */
    void inputJacobian(double[] x, double[] u, Entries.Visitor entries);

    /** Adds h(x) to the outputs. */
    void addOutputTerm(double[] x, double[] y);
}
