package dev.romstack.api;

import java.util.List;
import java.util.Optional;
import no.uib.cipr.matrix.Matrix;

/**
 * M u' + A u + Bᵀ p = f(t), B u = g(t), as in unsteady Stokes flow. M is symmetric positive definite. Some entries of u
 * may be prescribed; their rows of the first equation then give reaction forces instead. A state is u followed by p.
 * Arrays are shared: nobody may modify them.
 *
 * <p>If the equations leave a constant in p free, as in an enclosed flow, p has mean zero.
 */
public interface SaddlePointSystem extends Transient {
    /** M, for all entries of u. It also gives the velocity's norm. */
    Matrix mass();

    /** A. */
    Matrix stiffness();

    /** B, with a row per pressure. */
    Matrix constraint();

    /** Gives the pressure's norm and mean; empty for the identity. */
    default Optional<Matrix> pressureMass() {
        return Optional.empty();
    }

    /** The entries of u that are prescribed, ascending. */
    default int[] prescribed() {
        return new int[0];
    }

    /** u(0). Solvers start from the nearest velocity that meets the constraints. */
    double[] initialVelocity();

    /** Writes f(t), g(t) and the prescribed values, for any t from 0. One thread calls it at a time. */
    void data(double t, double[] force, double[] flux, double[] values);

    /** Whether the data are known to be the same at all times. */
    default boolean hasSteadyData() {
        return false;
    }

    Outputs outputs();

    @Override
    default int order() {
        return constraint().numColumns() + constraint().numRows();
    }

    @Override
    default List<String> outputNames() {
        return outputs().names();
    }

    /** y = velocity × u + pressure × p + residual × (M u' + A u + Bᵀ p − f), with a row for each of one or more names. */
    record Outputs(List<String> names, Matrix velocity, Matrix pressure, Matrix residual) {}
}
