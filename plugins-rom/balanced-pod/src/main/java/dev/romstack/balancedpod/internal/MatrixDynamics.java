package dev.romstack.balancedpod.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSolver;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.SingularMatrixException;
import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import org.jspecify.annotations.Nullable;

/** Steps a linear system: by Crank-Nicolson, or by its own recursion in discrete time, where a step counts 1. */
final class MatrixDynamics implements Dynamics {
    private static final int POWER_ITERATIONS = 5;
    private static final int MOST_POWER_ITERATIONS = 50;

    /** The ratio of two estimates in a row that counts as agreement. */
    private static final double AGREEING = 10;

    private final LinearSystem system;
    private final LinearSolver solver;
    private final Context context;
    private final LinearSolver.@Nullable Factors massFactors;
    private final DenseVector column;
    private final DenseVector product;
    private final Map<Side, DenseMatrix> work = new EnumMap<>(Side.class);
    private LinearSolver.@Nullable Pencil pencil;
    private LinearSolver.@Nullable Factors factors;
    private double factoredStep;
    private long nanoseconds;

    MatrixDynamics(LinearSystem system, Context context) {
        this.system = system;
        this.context = context;
        solver = context.solver(LinearSolver.class);
        column = new DenseVector(system.order());
        product = new DenseVector(system.order());
        long began = System.nanoTime();
        try {
            massFactors = system.e().map(solver::factor).orElse(null);
        } catch (SingularMatrixException e) {
            throw new InputException("E is singular, so the model has algebraic equations, and its impulse response "
                    + "is no function of time. Eliminate them first.");
        }
        nanoseconds = System.nanoTime() - began;
    }

    @Override
    public Optional<Matrix> mass() {
        return system.e();
    }

    @Override
    public int outputs() {
        return system.outputs();
    }

    @Override
    public DenseMatrix primalStart() {
        return solveMass(Side.PRIMAL, Dense.copyOf(system.b()));
    }

    @Override
    public DenseMatrix adjointStart(DenseMatrix combinations) {
        return solveMass(Side.ADJOINT, Dense.transposeProduct(system.c(), combinations));
    }

    @Override
    public DenseMatrix observe(DenseMatrix states) {
        return Dense.product(system.c(), states);
    }

    @Override
    public OptionalDouble fixedStep() {
        return system.sampleTime().isPresent() ? OptionalDouble.of(1) : OptionalDouble.empty();
    }

    /** One over the largest pole, by power iteration. Steps are paired, since a complex pole swaps unlike states. */
    @Override
    public double shortestTime(Optional<RowWeights> weights) {
        double[] roots = RowWeights.roots(weights, Side.PRIMAL, system.order());
        DenseMatrix x = new DenseMatrix(system.order(), 1);
        Random random = new Random(1);
        Arrays.setAll(x.getData(), i -> random.nextGaussian() / roots[i]);
        double time = 0;
        for (int pair = 1; pair <= MOST_POWER_ITERATIONS; pair++) {
            context.progress("Finding the fastest time scale", (double) pair / (pair + POWER_ITERATIONS));
            double previous = time;
            time = 1;
            for (int k = 0; k < 2; k++) {
                x = solveMass(Side.PRIMAL, Dense.product(system.a(), x));
                double growth = Dense.norm(Scaled.rows(x, roots));
                if (growth == 0) {
                    throw Marching.neverDecays();
                }
                x.scale(1 / growth);
                time /= Math.sqrt(growth);
            }
            // On reaching a state in far smaller units, the norm jumps by their ratio, which is no pole.
            if (pair >= POWER_ITERATIONS && time < AGREEING * previous && previous < AGREEING * time) {
                break;
            }
        }
        return time;
    }

    @Override
    public void advance(Side side, DenseMatrix states, double step) {
        DenseMatrix right = work.get(side);
        if (right == null || right.numColumns() != states.numColumns()) {
            right = new DenseMatrix(states.numRows(), states.numColumns());
            work.put(side, right);
        }
        double[] x = states.getData();
        double[] y = right.getData();
        long began = System.nanoTime();
        if (system.sampleTime().isPresent()) {
            multiply(system.a(), side, x, y);
            if (massFactors != null) {
                solve(massFactors, side, right);
            }
            System.arraycopy(y, 0, x, 0, x.length);
        } else {
            // The midpoint m solves (A − 2/h E) m = −2/h E x, and the next state is 2 m − x.
            multiply(system.e().orElse(null), side, x, y);
            solve(factorsFor(step), side, right);
            for (int i = 0; i < x.length; i++) {
                x[i] = -4 / step * y[i] - x[i];
            }
        }
        nanoseconds += System.nanoTime() - began;
    }

    @Override
    public double seconds() {
        return nanoseconds / 1e9;
    }

    @Override
    public void close() {
        releaseFactors();
        if (massFactors != null) {
            massFactors.close();
        }
    }

    private LinearSolver.Factors factorsFor(double step) {
        if (factors == null || step != factoredStep) {
            releaseFactors();
            if (pencil == null) {
                pencil = solver.analyse(system);
            }
            try {
                factors = pencil.factor(-2 / step);
            } catch (SingularMatrixException e) {
                throw Marching.neverDecays();
            }
            factoredStep = step;
        }
        return factors;
    }

    private void releaseFactors() {
        if (factors != null) {
            factors.close();
            factors = null;
        }
    }

    private DenseMatrix solveMass(Side side, DenseMatrix right) {
        if (massFactors != null) {
            long began = System.nanoTime();
            solve(massFactors, side, right);
            nanoseconds += System.nanoTime() - began;
        }
        return right;
    }

    private static void solve(LinearSolver.Factors matrix, Side side, DenseMatrix right) {
        if (side == Side.PRIMAL) {
            matrix.solve(right);
        } else {
            matrix.solveTransposed(right);
        }
    }

    /** Null stands for the identity. */
    private void multiply(@Nullable Matrix matrix, Side side, double[] x, double[] y) {
        if (matrix == null) {
            System.arraycopy(x, 0, y, 0, x.length);
            return;
        }
        int n = column.size();
        for (int first = 0; first < x.length; first += n) {
            System.arraycopy(x, first, column.getData(), 0, n);
            if (side == Side.PRIMAL) {
                matrix.mult(column, product);
            } else {
                matrix.transMult(column, product);
            }
            System.arraycopy(product.getData(), 0, y, first, n);
        }
    }
}
