package dev.romstack.testkit;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.NonlinearSystem;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;

/** The checks must catch the mistakes that they exist for. */
class ModelChecksTest {
    private static final LinearSystem LAG = LinearSystem.of(scalar(-1), scalar(2), scalar(3));

    /** f = x², with the stated slope factor and either adding to the sum or overwriting it. */
    private record Square(double slope, boolean adds) implements NonlinearSystem {
        @Override
        public LinearSystem linearPart() {
            return LAG;
        }

        @Override
        public void addNonlinearTerm(double[] x, double[] sum) {
            sum[0] = (adds ? sum[0] : 0) + x[0] * x[0];
        }

        @Override
        public void jacobian(double[] x, Entries.Visitor entries) {
            entries.accept(0, 0, slope * x[0]);
        }
    }

    @Test
    void aWrongJacobianIsCaught() {
        assertDoesNotThrow(() -> ModelChecks.assertJacobianMatches(new Square(2, true)));
        assertThrows(AssertionError.class, () -> ModelChecks.assertJacobianMatches(new Square(2.001, true)));
    }

    @Test
    void aTermThatOverwritesTheSumIsCaught() {
        assertDoesNotThrow(() -> ModelChecks.assertSizesAgree(new Square(2, true)));
        assertThrows(AssertionError.class, () -> ModelChecks.assertSizesAgree(new Square(2, false)));
    }

    /** Its rows claim to need no state, and so stay at f(0). */
    private record Forgetful(Square whole) implements NonlinearSystem, NonlinearSystem.Rows {
        @Override
        public LinearSystem linearPart() {
            return LAG;
        }

        @Override
        public void addNonlinearTerm(double[] x, double[] sum) {
            whole.addNonlinearTerm(x, sum);
        }

        @Override
        public void jacobian(double[] x, Entries.Visitor entries) {}

        @Override
        public Rows rows(int[] chosen, Context context) {
            return this;
        }

        @Override
        public int[] states() {
            return new int[0];
        }

        @Override
        public void evaluate(double[] values, double[] rows) {
            rows[0] = 0;
        }
    }

    @Test
    void rowsThatMissAStateAreCaught() {
        assertDoesNotThrow(() -> ModelChecks.assertRowsMatch(new Square(2, true)));
        assertThrows(AssertionError.class, () -> ModelChecks.assertRowsMatch(new Forgetful(new Square(2, true))));
    }

    @Test
    void aTermLostInSavingIsCaught() {
        assertThrows(AssertionError.class, () -> ModelChecks.assertSameNonlinearTerm(new Square(2, true), LAG));
    }

    @Test
    void behaviourSamplesTheTransferFunctionAndTheFreeResponse() {
        double[] behaviour = ModelChecks.linearBehaviour(
                LAG.withD(scalar(5)).withE(scalar(4)).withX0(new double[] {7}));
        assertEquals(3 * 2 / (4 * 1.37 + 1) + 5, behaviour[1], 1e-14);
        assertEquals(3 * 4 * 7 / (4 * 1.37 + 1), behaviour[2], 1e-14);
    }

    private static DenseMatrix scalar(double value) {
        return new DenseMatrix(new double[][] {{value}});
    }
}
