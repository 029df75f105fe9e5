package dev.romstack.api;

import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/**
 * Solves square linear systems, dense or sparse. A study picks one with {@code linear = "ID"} in [solvers]. Matrices
 * that are passed in are never modified.
 */
public interface LinearSolver {

    /** Does the work that all matrices A + s E share, such as ordering the unknowns. */
    Pencil analyse(Matrix a, Matrix e);

    /** The same for E = I. */
    Pencil analyse(Matrix a);

    /** The same for a system's A and E. */
    default Pencil analyse(LinearSystem system) {
        return system.e().map(e -> analyse(system.a(), e)).orElseGet(() -> analyse(system.a()));
    }

    /**
     * Prepares solves with one matrix.
     *
     * @throws SingularMatrixException if it is singular to working precision
     */
    default Factors factor(Matrix a) {
        return analyse(a).factor(0);
    }

    /** The matrices A + s E. Immutable, so several threads may factor at once. */
    interface Pencil {

        /**
         * Prepares solves with A + shift E.
         *
         * @throws SingularMatrixException if that is singular to working precision
         */
        Factors factor(double shift);

        /** The same for the shift real + i imaginary. */
        ComplexFactors factor(double real, double imaginary);

        /** This pencil with another A, whose entries all lie in places that A or E stores; the analysis is kept. */
        Pencil withA(Matrix a);
    }

    /** Solves with one real matrix, overwriting the right-hand sides. One thread uses it at a time. */
    interface Factors extends AutoCloseable {

        /** Solves for one right-hand side, without allocating. */
        void solve(double[] b);

        void solve(DenseMatrix b);

        void solveTransposed(DenseMatrix b);

        /** Gives up the factors' memory. */
        @Override
        default void close() {}
    }

    /** Solves with one complex matrix, overwriting the right-hand sides. One thread uses it at a time. */
    interface ComplexFactors extends AutoCloseable {

        void solve(DenseMatrix real, DenseMatrix imaginary);

        /** Solves with the transpose, not the conjugate transpose. */
        void solveTransposed(DenseMatrix real, DenseMatrix imaginary);

        /** Gives up the factors' memory. */
        @Override
        default void close() {}
    }

    /** What a plugin implements to offer a linear solver. It is registered as a {@link SolverFactory}. */
    interface Factory<O extends Record> extends SolverFactory<LinearSolver, O> {

        @Override
        default String role() {
            return "linear";
        }

        @Override
        default Class<LinearSolver> type() {
            return LinearSolver.class;
        }
    }
}
