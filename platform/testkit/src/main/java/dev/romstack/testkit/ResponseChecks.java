package dev.romstack.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.Context;
import dev.romstack.api.ImpulseResponses;
import dev.romstack.api.ImpulseResponses.Measured;
import dev.romstack.api.ImpulseResponses.Recorded;
import dev.romstack.api.ImpulseResponses.Stepped;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.SnapshotSource;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;

/** Checks on a model that offers {@link ImpulseResponses}. Any other model passes them. */
final class ResponseChecks {
    private ResponseChecks() {}

    static void assertSizesAgree(Model model) {
        model.as(ImpulseResponses.class).ifPresent(responses -> {
            assertSize(responses.outputs(), responses.inputs(), responses.feedthrough(), "feedthrough()");
            int n = model.order();
            if (responses instanceof ImpulseResponses.OfStates states) {
                assertEquals(n, states.order(), "order of the impulse responses");
                assertSize(n, n, mass(states), "mass()");
                states.operator().ifPresent(operator -> assertOperatorIsPure(operator, n));
            }
            if (responses instanceof Stepped stepped) {
                assertSize(n, stepped.inputs(), stepped.initialStates(), "initialStates()");
                assertSize(n, stepped.outputs(), stepped.adjointInitialStates(), "adjointInitialStates()");
                double step = stepped.fixedStep().orElse(1);
                assertTrue(step > 0 && Double.isFinite(step), "fixedStep() must be positive and finite");
            } else if (responses instanceof Recorded recorded) {
                assertRecords(recorded.primal(), recorded.inputs(), n, "primal()");
                assertRecords(recorded.adjoint(), recorded.outputs(), n, "adjoint()");
            } else if (responses instanceof Measured measured) {
                double[] times = measured.times();
                assertTrue(times.length >= 3 && risesFromZero(times), "times() must be three or more, rising from 0");
                assertSize(measured.outputs() * measured.inputs(), times.length, measured.values(), "values()");
            } else {
                throw new AssertionError("ImpulseResponses must be Stepped, Recorded or Measured");
            }
        });
    }

    private static void assertOperatorIsPure(UnaryOperator<DenseMatrix> operator, int order) {
        DenseMatrix states = StepperChecks.random(order, 1);
        double[] before = states.getData().clone();
        assertSize(order, states.numColumns(), operator.apply(states), "the result of operator()");
        assertArrayEquals(before, states.getData(), "operator() must leave its argument as it is");
    }

    private static void assertRecords(List<SnapshotSource> sources, int count, int order, String what) {
        assertEquals(count, sources.size(), "sources in " + what);
        for (SnapshotSource source : sources) {
            assertEquals(order, source.order(), "order of a source in " + what);
            double[] times = source.times().orElseThrow(() -> new AssertionError(what + " has no times"));
            assertEquals(source.count(), times.length, "times in " + what);
            assertTrue(risesFromZero(times), "the times in " + what + " must rise from 0");
            assertArrayEquals(sources.get(0).times().orElseThrow(), times, "times of the sources in " + what);
        }
    }

    private static boolean risesFromZero(double[] times) {
        return times.length > 0
                && times[0] == 0
                && IntStream.range(1, times.length).allMatch(k -> times[k] > times[k - 1]);
    }

    private static void assertSize(int rows, int columns, Matrix matrix, String what) {
        assertEquals(rows + " x " + columns, matrix.numRows() + " x " + matrix.numColumns(), "size of " + what);
        assertTrue(Arrays.stream(entries(matrix)).allMatch(Double::isFinite), what + " is not finite");
    }

    static void assertAdjointMatches(Model model, double tolerance, Context context) {
        stepped(model).ifPresent(stepped -> StepperChecks.assertAdjointMatches(stepped, tolerance, context));
    }

    /** The stepper, the operator and the matrices, as far as the model offers them, describe one system. */
    static void assertOneSystem(Model model, double tolerance, Context context) {
        stepped(model).ifPresent(stepped -> {
            Optional<LinearSystem> linear = model.as(LinearSystem.class);
            linear.ifPresent(system -> assertSameMatrices(stepped, system));
            stepped.operator()
                    .or(() -> linear.map(system -> states -> product(system.a(), states)))
                    .ifPresent(operator -> StepperChecks.assertFollows(stepped, operator, tolerance, context));
        });
    }

    private static void assertSameMatrices(Stepped stepped, LinearSystem system) {
        DenseMatrix mass = mass(stepped);
        DenseMatrix identity = Matrices.identity(system.order());
        Matrix sensors = new DenseMatrix(stepped.adjointInitialStates())
                .transAmult(mass, new DenseMatrix(stepped.outputs(), system.order()));
        assertTrue(system.sampleTime().isEmpty(), "impulse responses are in continuous time");
        assertSame(system.e().orElse(identity), mass, "mass(), against E");
        assertSame(system.b(), product(mass, stepped.initialStates()), "M initialStates(), against B");
        assertSame(system.c(), sensors, "Mᵀ adjointInitialStates(), against Cᵀ");
        assertSame(system.d(), stepped.feedthrough(), "feedthrough(), against D");
        stepped.operator().ifPresent(k -> assertSame(system.a(), k.apply(identity), "operator(), against A"));
    }

    private static void assertSame(Matrix expected, Matrix actual, String what) {
        ModelChecks.assertClose(entries(expected), entries(actual), 1e-9, what);
    }

    /** The values of the responses; of a stepper's, the first ones. */
    static double[] behaviour(ImpulseResponses responses, Context context) {
        DoubleStream values;
        if (responses instanceof Stepped stepped) {
            values = Arrays.stream(StepperChecks.behaviour(stepped, context));
        } else if (responses instanceof Recorded recorded) {
            values = Stream.concat(recorded.primal().stream(), recorded.adjoint().stream())
                    .flatMapToDouble(ResponseChecks::snapshots);
        } else {
            values = Arrays.stream(((Measured) responses).values().getData());
        }
        return DoubleStream.concat(values, Arrays.stream(entries(responses.feedthrough())))
                .toArray();
    }

    private static DoubleStream snapshots(SnapshotSource source) {
        DenseMatrix all = new DenseMatrix(source.order(), source.count());
        try (SnapshotSource.Reader reader = source.open(0)) {
            reader.read(all);
        }
        return Arrays.stream(all.getData());
    }

    private static Optional<Stepped> stepped(Model model) {
        return model.as(ImpulseResponses.class).flatMap(responses -> responses.as(Stepped.class));
    }

    static DenseMatrix mass(ImpulseResponses.OfStates model) {
        return model.mass().map(DenseMatrix::new).orElseGet(() -> Matrices.identity(model.order()));
    }

    static DenseMatrix product(Matrix left, Matrix right) {
        DenseMatrix product = new DenseMatrix(left.numRows(), right.numColumns());
        new DenseMatrix(left).mult(new DenseMatrix(right), product);
        return product;
    }

    private static double[] entries(Matrix matrix) {
        return new DenseMatrix(matrix).getData();
    }
}
