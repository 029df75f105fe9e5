package dev.romstack.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.Context;
import dev.romstack.api.ImpulseResponses;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.NoOptions;
import dev.romstack.api.SnapshotSource;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Models known only by their responses must pass the suite, and each mistake must be caught. */
class ResponseChecksTest {
    private static final DenseMatrix M = new DenseMatrix(new double[][] {{2, 0.5}, {0.1, 1}});
    private static final DenseMatrix K = new DenseMatrix(new double[][] {{-3, 1}, {0, -2}});
    private static final DenseMatrix FIRST = new DenseMatrix(new double[][] {{1}, {0}});
    private static final TestContext CONTEXT = new TestContext();

    /** Backward Euler for M w' = K w, with a step of any length. */
    private static class Implicit implements ImpulseResponses.Stepped, ImpulseResponses.Stepper {
        static void step(Matrix mass, Matrix k, DenseMatrix states, double step) {
            mass.copy().add(-step, k).solve(ResponseChecks.product(mass, states), states);
        }

        @Override
        public void advance(DenseMatrix states, double step) {
            step(M, K, states, step);
        }

        @Override
        public void advanceAdjoint(DenseMatrix states, double step) {
            step(M.copy().transpose(), K.copy().transpose(), states, step);
        }

        @Override
        public Optional<Matrix> mass() {
            return Optional.of(M);
        }

        @Override
        public Optional<UnaryOperator<DenseMatrix>> operator() {
            return Optional.of(states -> ResponseChecks.product(K, states));
        }

        @Override
        public Matrix initialStates() {
            return FIRST;
        }

        @Override
        public Matrix adjointInitialStates() {
            return FIRST;
        }

        @Override
        public Stepper stepper(Context context) {
            return this;
        }

        @Override
        public int inputs() {
            return 1;
        }

        @Override
        public int outputs() {
            return 1;
        }

        @Override
        public int order() {
            return 2;
        }
    }

    private abstract static class OfModel extends ModelContract<NoOptions> {
        private final Model model;

        OfModel(Model model) {
            this.model = model;
        }

        @Override
        protected ModelFactory<NoOptions> plugin() {
            return new ModelFactory<>() {
                @Override
                public Model create(NoOptions options, Context context) {
                    context.progress("Making", 0);
                    return model;
                }

                @Override
                public String summary() {
                    return "Responses";
                }

                @Override
                public Class<NoOptions> optionsType() {
                    return NoOptions.class;
                }
            };
        }
    }

    @Nested
    class OnlyStepped extends OfModel {
        OnlyStepped() {
            super(new Implicit());
        }
    }

    @Nested
    class OnlyRecorded extends OfModel {
        OnlyRecorded() {
            super(new Records(List.of(new Decay(0)), List.of(new Decay(0)), 1, 1, 1));
        }
    }

    @Nested
    class OnlyMeasured extends OfModel {
        OnlyMeasured() {
            super(new Table(new DenseMatrix(new double[][] {{4, 2, 1}}), 1, 1));
        }
    }

    private record Records(
            List<SnapshotSource> primal, List<SnapshotSource> adjoint, int order, int inputs, int outputs)
            implements ImpulseResponses.Recorded {}

    private record Table(DenseMatrix values, int inputs, int outputs) implements ImpulseResponses.Measured {
        @Override
        public double[] times() {
            return new double[] {0, 1, 2};
        }
    }

    private record Decay(double start) implements SnapshotSource {
        @Override
        public int order() {
            return 1;
        }

        @Override
        public int count() {
            return 3;
        }

        @Override
        public Optional<double[]> times() {
            return Optional.of(new double[] {start, start + 1, start + 2});
        }

        @Override
        public Reader open(int first) {
            return block -> System.arraycopy(new double[] {4, 2, 1}, first, block.getData(), 0, block.numColumns());
        }
    }

    private static void assertCaught(String message, Executable check) {
        String actual = String.valueOf(assertThrows(AssertionError.class, check).getMessage());
        assertTrue(actual.contains(message), actual);
    }

    @Test
    void anAdjointThatForgetsToTransposeIsCaught() {
        for (Matrix[] pair :
                new Matrix[][] {{M.copy().transpose(), K}, {M, K.copy().transpose()}}) {
            Model wrong = new Implicit() {
                @Override
                public void advanceAdjoint(DenseMatrix states, double step) {
                    step(pair[0], pair[1], states, step);
                }
            };
            assertCaught("not the adjoint", () -> ResponseChecks.assertAdjointMatches(wrong, 1e-9, CONTEXT));
        }
    }

    @Test
    void anApproximateAdjointNeedsAWiderTolerance() {
        Model approximate = new Implicit() {
            @Override
            public void advanceAdjoint(DenseMatrix states, double step) {
                super.advanceAdjoint(states, step * (1 + 1e-5));
            }
        };
        assertCaught("stepperTolerance", () -> ResponseChecks.assertAdjointMatches(approximate, 1e-9, CONTEXT));
        assertDoesNotThrow(() -> ResponseChecks.assertAdjointMatches(approximate, 1e-5, CONTEXT));
    }

    private static Model scaledOperator(double factor, OptionalDouble step) {
        return new Implicit() {
            @Override
            public Optional<UnaryOperator<DenseMatrix>> operator() {
                return Optional.of(states -> ResponseChecks.product(K.copy().scale(factor), states));
            }

            @Override
            public OptionalDouble fixedStep() {
                return step;
            }
        };
    }

    @Test
    void anOperatorThatTheStepperDoesNotFollowIsCaught() {
        for (double step : new double[] {0.01, 100}) {
            assertDoesNotThrow(
                    () -> ResponseChecks.assertOneSystem(scaledOperator(1, OptionalDouble.of(step)), 1e-9, CONTEXT));
        }
        for (Model wrong :
                List.of(scaledOperator(1.01, OptionalDouble.empty()), scaledOperator(2, OptionalDouble.of(0.01)))) {
            assertCaught("does not solve", () -> ResponseChecks.assertOneSystem(wrong, 1e-9, CONTEXT));
        }
    }

    private static void checkBeside(Matrix a, Matrix b, double... c) {
        LinearSystem system =
                LinearSystem.of(a, b, new DenseMatrix(new double[][] {c})).withE(M);
        Model both = new Implicit() {
            @Override
            public <S extends Model> Optional<S> as(Class<S> structure) {
                return super.as(structure).or(() -> system.as(structure));
            }
        };
        ResponseChecks.assertOneSystem(both, 1e-9, CONTEXT);
    }

    @Test
    void matricesOfAnotherSystemAreCaught() {
        Matrix b = ResponseChecks.product(M, FIRST);
        assertDoesNotThrow(() -> checkBeside(K, b, 2, 0.5));
        assertCaught("against A", () -> checkBeside(K.copy().transpose(), b, 2, 0.5));
        assertCaught("against B", () -> checkBeside(K, FIRST, 2, 0.5));
        assertCaught("against C", () -> checkBeside(K, b, 2, 0.1));
    }

    @Test
    void wrongSizesAndTimesAreCaught() {
        Model twoInputs = new Implicit() {
            @Override
            public int inputs() {
                return 2;
            }
        };
        Model late = new Records(List.of(new Decay(0)), List.of(new Decay(1)), 1, 1, 1);
        assertCaught("initialStates()", () -> ResponseChecks.assertSizesAgree(twoInputs));
        assertCaught("adjoint() must rise from 0", () -> ResponseChecks.assertSizesAgree(late));
        assertCaught("values()", () -> ResponseChecks.assertSizesAgree(new Table(new DenseMatrix(3, 1), 1, 1)));
    }

    @Test
    void behaviourIsTheImpulseResponse() {
        // A step of 1 takes w = (1, 0) to (M − K)⁻¹ M w = (6.05, 0.3) / 15.05, and the output is (2, 0.5) w.
        ImpulseResponses model = (ImpulseResponses) scaledOperator(1, OptionalDouble.of(1));
        double[] values = ResponseChecks.behaviour(model, CONTEXT);
        assertArrayEquals(new double[] {2, 12.25 / 15.05}, new double[] {values[0], values[1]}, 1e-14);
    }
}
