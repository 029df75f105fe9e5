package dev.romstack.testkit;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.Context;
import dev.romstack.api.Experiment;
import dev.romstack.api.SaddlePointSystem;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checks must catch the mistakes that they exist for. */
class FlowChecksTest {
    /**
     * Three pipes in a row with two junctions, driven by the prescribed ends. Then u = (t, t, t), on which BDF2 is exact,
     * and the middle pipe gives p₁ − p₂ = 1 + 2t. The output is the first pipe's reaction, 1 + 2t + p₁.
     */
    private record Pipes(String fault) implements SaddlePointSystem {
        private double slip(String name) {
            return fault.equals(name) ? 1e-6 : 0;
        }

        @Override
        public Matrix mass() {
            return new DenseMatrix(new double[][] {
                {1, slip("unsymmetric"), 0}, {0, 1, 0}, {0, 0, fault.equals("indefinite") ? -1 : 1}
            });
        }

        @Override
        public Matrix stiffness() {
            return new DenseMatrix(new double[][] {{2, 0, 0}, {0, 2 + slip("stiffness"), 0}, {0, 0, 2}});
        }

        @Override
        public Matrix constraint() {
            return new DenseMatrix(new double[][] {{1, -1, 0}, {0, 1, -1}});
        }

        @Override
        public int[] prescribed() {
            return new int[] {0, 2};
        }

        @Override
        public double[] initialVelocity() {
            return new double[3];
        }

        @Override
        public void data(double t, double[] force, double[] flux, double[] values) {
            force[0] = 0;
            force[1] = 0;
            force[2] = fault.equals("unwritten") ? force[2] : 0;
            flux[0] = slip("flux");
            flux[1] = -slip("flux");
            values[0] = t;
            values[1] = t + slip("value");
        }

        @Override
        public boolean hasSteadyData() {
            return fault.equals("steady");
        }

        @Override
        public Outputs outputs() {
            Matrix first = new DenseMatrix(new double[][] {{1, 0, 0}});
            return new Outputs(List.of("reaction"), new DenseMatrix(1, 3), new DenseMatrix(1, 2), first);
        }

        @Override
        public double end() {
            return 2;
        }

        @Override
        public int steps() {
            return 4;
        }

        @Override
        public void run(int steps, Experiment.Observer observer, Context context) {
            for (int k = fault.equals("late") ? 1 : 0; k <= steps; k++) {
                double t = end() * k / (fault.equals("stretched") ? steps : steps());
                double p = 0.5 + t;
                observer.accept(k, new double[] {t, t, t, p + slip("mean"), -p + slip("mean")}, new double[] {
                    3 * p + slip("output")
                });
            }
        }
    }

    @Test
    void aSoundFlowPasses() {
        assertDoesNotThrow(() -> check(new Pipes("")));
    }

    @ParameterizedTest
    @CsvSource({
        "unsymmetric, symmetric",
        "indefinite, positive definite",
        "unwritten, overwrite",
        "steady, hasSteadyData",
        "late, in order",
        "stretched, shorter run",
        "stiffness, M u'",
        "flux, B u = g",
        "value, prescribed value",
        "mean, mean pressure",
        "output, outputs()"
    })
    void aFaultIsCaught(String fault, String words) {
        String message = assertThrows(AssertionError.class, () -> check(new Pipes(fault)))
                .getMessage();
        assertTrue(message.contains(words), message);
    }

    private static void check(SaddlePointSystem flow) {
        FlowChecks.assertWellFormed(flow);
        TransientChecks.assertRunsAgree(flow, new TestContext());
        FlowChecks.assertRunSolvesTheEquations(flow, 1e-9, new TestContext());
    }
}
