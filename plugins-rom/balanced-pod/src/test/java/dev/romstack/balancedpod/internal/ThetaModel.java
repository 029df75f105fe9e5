package dev.romstack.balancedpod.internal;

import dev.romstack.api.Context;
import dev.romstack.api.ImpulseResponses;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.SnapshotSource;
import dev.romstack.api.io.StoredArray;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import dev.romstack.testkit.TestContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/**
 * A model that hides its matrices behind the θ-method: forward Euler for 0, backward Euler for 1. NaN stands for the exact exponential.
 *
 * @param adjointOf the system whose adjoint is stepped, which should be the same
 */
record ThetaModel(LinearSystem system, LinearSystem adjointOf, double theta, OptionalDouble fixedStep)
        implements ImpulseResponses.Stepped {
    static ThetaModel of(LinearSystem system, double theta) {
        return new ThetaModel(system, system, theta, OptionalDouble.empty());
    }

    @Override
    public int order() {
        return system.order();
    }

    @Override
    public int inputs() {
        return system.inputs();
    }

    @Override
    public int outputs() {
        return system.outputs();
    }

    @Override
    public Matrix feedthrough() {
        return system.d();
    }

    @Override
    public Optional<Matrix> mass() {
        return system.e();
    }

    @Override
    public DenseMatrix initialStates() {
        return Lu.of(Cases.mass(system)).solve(system.b());
    }

    @Override
    public DenseMatrix adjointInitialStates() {
        return Lu.of(Cases.mass(system)).solveTransposed(Dense.transpose(system.c()));
    }

    @Override
    public Stepper stepper(Context context) {
        Map<Double, DenseMatrix> primal = new HashMap<>();
        Map<Double, DenseMatrix> adjoint = new HashMap<>();
        return new Stepper() {
            @Override
            public void advance(DenseMatrix states, double step) {
                states.set(Dense.product(
                        primal.computeIfAbsent(step, h -> map(Cases.mass(system), Dense.copyOf(system.a()), h)),
                        states));
            }

            @Override
            public void advanceAdjoint(DenseMatrix states, double step) {
                DenseMatrix map = adjoint.computeIfAbsent(
                        step, h -> map(Dense.transpose(Cases.mass(adjointOf)), Dense.transpose(adjointOf.a()), h));
                states.set(Dense.product(map, states));
            }
        };
    }

    /** Both responses, stored at uniform steps. */
    ImpulseResponses.Recorded recorded(double primalStep, double adjointStep, double horizon) {
        Stepper stepper = stepper(new TestContext());
        return new Recording(
                this,
                channels(initialStates(), primalStep, horizon, x -> stepper.advance(x, primalStep)),
                channels(
                        adjointInitialStates(),
                        adjointStep,
                        1.2 * horizon,
                        x -> stepper.advanceAdjoint(x, adjointStep)));
    }

    private DenseMatrix map(DenseMatrix e, DenseMatrix a, double step) {
        if (Double.isNaN(theta)) {
            DenseMatrix exponent = Dense.scaled(step, Lu.of(e).solve(a));
            DenseMatrix series = Dense.identity(order());
            for (int k = 20; k > 0; k--) {
                series = Dense.shifted(Dense.scaled(1.0 / k, Dense.product(exponent, series)), 1);
            }
            return series;
        }
        return Lu.of(Dense.sum(e, -theta * step, a)).solve(Dense.sum(e, (1 - theta) * step, a));
    }

    private static List<SnapshotSource> channels(
            DenseMatrix start, double step, double horizon, Consumer<DenseMatrix> advance) {
        List<SnapshotSource> channels = new ArrayList<>();
        for (int c = 0; c < start.numColumns(); c++) {
            DenseMatrix state = Dense.block(start, 0, c, start.numRows(), 1);
            DenseMatrix all = new DenseMatrix(start.numRows(), (int) (horizon / step));
            for (int k = 0; k < all.numColumns(); k++) {
                Dense.setBlock(all, 0, k, state);
                advance.accept(state);
            }
            channels.add(new Stored(all, step));
        }
        return channels;
    }

    record Stored(DenseMatrix snapshots, double step) implements SnapshotSource {
        @Override
        public int order() {
            return snapshots.numRows();
        }

        @Override
        public int count() {
            return snapshots.numColumns();
        }

        @Override
        public Optional<double[]> times() {
            return Optional.of(
                    IntStream.range(0, count()).mapToDouble(k -> k * step).toArray());
        }

        @Override
        public Reader open(int first) {
            return StoredArray.of(snapshots)
                    .slices(StoredArray.Axis.LAST, done -> {})
                    .open(first);
        }
    }

    private record Recording(ThetaModel model, List<SnapshotSource> primal, List<SnapshotSource> adjoint)
            implements ImpulseResponses.Recorded {
        @Override
        public int order() {
            return model.order();
        }

        @Override
        public int inputs() {
            return model.inputs();
        }

        @Override
        public int outputs() {
            return model.outputs();
        }

        @Override
        public Matrix feedthrough() {
            return model.feedthrough();
        }

        @Override
        public Optional<Matrix> mass() {
            return model.mass();
        }
    }
}
