package dev.romstack.energy.internal.function;

import dev.romstack.api.Context;
import dev.romstack.api.io.Variable;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * A past or future energy ½ Σ wₖ(x, …, x) for k from 2 to a degree, with symmetric wₖ. States are in the model's own
 * coordinates. Where a method takes a degree, it cuts the series there. Immutable and thread-safe.
 */
public interface EnergyFunction {
    /** Which of the two Hamilton-Jacobi-Bellman equations an energy solves. */
    enum Kind {
        FUTURE,
        PAST
    }

    Kind kind();

    double eta();

    /** The number of states. */
    int order();

    int degree();

    /** Whether wₖ is identically zero, and so was skipped. */
    boolean vanishes(int degree);

    /** Evaluates each column of the states, for all degrees in one pass over the coefficients. */
    Evaluation evaluate(DenseMatrix states, Context context);

    /** The law u = −η Bᵀ E⁻ᵀ ∇energy of a future energy. */
    Law law(int degree, Context context);

    /**
     * wₖ as a full tensor, in which x_i x_j x_k has the place (i n + j) n + k.
     *
     * @throws InputException if that is too large
     */
    double[] tensor(int degree);

    /** All that restores this function for its model. */
    List<Variable> variables();

    /** Values at several states, one entry or column for each. */
    interface Evaluation {
        double[] values(int degree);

        DenseMatrix gradients(int degree);

        /** The left side of the Hamilton-Jacobi-Bellman equation, with its sign. */
        double[] residuals(int degree);
    }

    /** A polynomial control law. One thread uses it at a time, and it allocates nothing. */
    interface Law {
        void control(double[] x, double[] u);

        /** Writes ∂u/∂x, inputs × states. */
        void jacobian(double[] x, DenseMatrix derivative);
    }
}
