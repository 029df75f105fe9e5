package dev.romstack.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/**
 * A stable linear model M x' = K x + B u, y = C x + D u that is known by its responses to impulses, not by its
 * matrices. Implement {@link Stepped}, {@link Recorded} or {@link Measured}. Arrays are shared: nobody may modify them.
 */
public interface ImpulseResponses extends Model {
    int inputs();

    int outputs();

    /** D, which no response shows. */
    default Matrix feedthrough() {
        return new DenseMatrix(outputs(), inputs());
    }

    /**
     * Responses of the whole state. The primal one of input j solves M w' = K w from M w(0) = column j of B. The adjoint
     * one of output i solves Mᵀ z' = Kᵀ z from Mᵀ z(0) = row i of C. So the impulse response is z(0)ᵀ M w(t).
     */
    interface OfStates extends ImpulseResponses {
        /** M, the weights of the inner product; empty for the identity. It is E if there is a {@link LinearSystem} too. */
        default Optional<Matrix> mass() {
            return Optional.empty();
        }

        /** Returns K X for a block of states X, which it leaves as it is; empty if the model cannot apply K. */
        default Optional<UnaryOperator<DenseMatrix>> operator() {
            return Optional.empty();
        }
    }

    /** A model that brings its own time stepper. */
    interface Stepped extends OfStates {
        /** w(0), with a column per input. */
        Matrix initialStates();

        /** z(0), with a column per output. */
        Matrix adjointInitialStates();

        /** The only step that the stepper takes; empty if it is stable for a step of any length. */
        default OptionalDouble fixedStep() {
            return OptionalDouble.empty();
        }

        Stepper stepper(Context context);
    }

    /**
     * A one-step method without input. It overwrites each column with its value a step later. One thread uses it at a
     * time, and long runs of calls have the same step, so keep what was prepared for the last one.
     */
    interface Stepper extends AutoCloseable {
        void advance(DenseMatrix states, double step);

        void advanceAdjoint(DenseMatrix states, double step);

        @Override
        default void close() {}
    }

    /** Responses that were simulated earlier. The sources of one list have the same times, which start at 0. */
    interface Recorded extends OfStates {
        /** w(t) for each input. */
        List<SnapshotSource> primal();

        /** z(t) for each output. */
        List<SnapshotSource> adjoint();
    }

    /** The response of the outputs alone. */
    interface Measured extends ImpulseResponses {
        /** At least three, strictly increasing from 0. */
        double[] times();

        /** A column per time, whose entry i + j × outputs is output i after an impulse on input j. All are finite. */
        DenseMatrix values();

        /** Zero, since the states are unknown. */
        @Override
        default int order() {
            return 0;
        }
    }
}
