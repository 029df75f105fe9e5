package dev.romstack.engine.feedback;

import dev.romstack.api.Context;
import dev.romstack.api.Controller;
import dev.romstack.api.Entries;
import dev.romstack.api.Experiment;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Memory;
import dev.romstack.api.Model;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.SparseBuilder;
import dev.romstack.engine.input.SampledInput;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * A model under u = k(x) + v(t), where k is a law and v the user's input.
 *
 * <p>The state after the model's n is the cost so far, which thus gets the integrator's accuracy whatever the samples
 * are. With an input, a clock follows it. The loop owns work space: it serves one simulation, on one thread.
 */
public final class ClosedLoop implements NonlinearSystem {
    /** The Jacobian, its assembly and its factors. */
    private static final double BYTES_PER_ENTRY = 48;

    /** From this share of filled entries on, dense factors are the cheaper ones. */
    private static final double DENSE_SHARE = 0.25;

    /** Receives the samples in order. The arrays are reused afterwards. */
    @FunctionalInterface
    public interface Observer {
        void accept(double t, double[] x, double[] y, double[] u, double cost);
    }

    private final Controller.Law law;
    private final @Nullable NonlinearSystem nonlinear;
    private final Experiment experiment;
    private final @Nullable ClockedInput clocked;
    private final int n;
    private final Triplets b;
    private final Triplets c;
    private final Triplets d;
    private final int[] actuated;
    private final LinearSystem extended;
    private final DenseMatrix gain;
    private final double[] x;
    private final double[] work;
    private final double[] y;
    private final double[] byOutput;
    private final double[] u;
    private final double[] v;
    private final double[] byInput;

    /**
     * Closes the loop around a linear or nonlinear model, for an experiment that starts at t = 0.
     *
     * @param driven false if the experiment's input is zero
     */
    public ClosedLoop(Model model, Controller.Law law, Experiment experiment, boolean driven) {
        this.law = law;
        this.experiment = experiment;
        nonlinear = model.as(NonlinearSystem.class).orElse(null);
        LinearSystem plant = model.as(LinearSystem.class).orElseThrow();
        double end = experiment.times()[experiment.times().length - 1];
        clocked = driven ? new ClockedInput(experiment.input(), plant.inputs(), end) : null;
        n = plant.order();
        b = new Triplets(plant.b());
        c = new Triplets(plant.c());
        d = new Triplets(plant.d());
        actuated = b.occupiedRows();
        extended = extend(plant, n + (driven ? 2 : 1), actuated.length);
        gain = new DenseMatrix(plant.inputs(), n);
        x = new double[n];
        work = new double[n];
        y = new double[plant.outputs()];
        byOutput = new double[plant.outputs()];
        u = new double[plant.inputs()];
        v = new double[plant.inputs()];
        byInput = new double[plant.inputs()];
    }

    /** As {@link Context#simulate}, with the model's own states and outputs. */
    public void simulate(Context context, Observer observer) {
        double[] times = experiment.times();
        SampledInput sampled = new SampledInput(experiment.input(), times[0], 0);
        context.simulate(this, clocked == null ? experiment : new Experiment(clocked, times), (sample, state, open) -> {
            experiment.input().evaluate(sampled.timeFor(times[sample]), v);
            applyLaw(state);
            addInputAndObserve();
            observer.accept(times[sample], x, y, u, state[n]);
        });
    }

    @Override
    public LinearSystem linearPart() {
        return extended;
    }

    @Override
    public void addNonlinearTerm(double[] state, double[] sum) {
        applyLaw(state);
        // B v is in the linear part, where integrators see its jumps and its rate.
        b.addProduct(u, 0, sum);
        if (nonlinear != null) {
            System.arraycopy(sum, 0, work, 0, n);
            nonlinear.addNonlinearTerm(x, work);
            System.arraycopy(work, 0, sum, 0, n);
        }
        if (clocked != null) {
            clocked.read(state[n + 1], v);
            sum[n + 1] += 1;
        }
        addInputAndObserve();
        sum[n] += law.runningCost(y, u);
    }

    /** Beside the model's own entries, every row that B acts on is full, and so is the cost's. */
    @Override
    public void jacobian(double[] state, Entries.Visitor entries) {
        applyLaw(state);
        if (nonlinear != null) {
            nonlinear.jacobian(x, entries);
        }
        law.jacobian(x, gain);
        for (int column = 0; column < n; column++) {
            for (int row : actuated) {
                work[row] = 0;
            }
            b.addProduct(gain.getData(), column * u.length, work);
            for (int row : actuated) {
                entries.accept(row, column, work[row]);
            }
        }
        costRow(state, entries);
    }

    /** With g = ∂ℓ/∂u + Dᵀ ∂ℓ/∂y, the cost's rate ℓ changes by Cᵀ ∂ℓ/∂y + k′ᵀ g with x, and by g · v′ with time. */
    private void costRow(double[] state, Entries.Visitor entries) {
        if (clocked != null) {
            clocked.read(state[n + 1], v);
        }
        addInputAndObserve();
        law.costGradient(y, u, byOutput, byInput);
        d.addTransposedProduct(byOutput, byInput);
        Arrays.fill(work, 0);
        c.addTransposedProduct(byOutput, work);
        for (int column = 0; column < n; column++) {
            entries.accept(n, column, work[column] + alongInputs(gain.getData(), column * u.length));
        }
        if (clocked != null) {
            clocked.rate(state[n + 1], v);
            entries.accept(n, n + 1, alongInputs(v, 0));
        }
    }

    private double alongInputs(double[] change, int offset) {
        double sum = 0;
        for (int i = 0; i < byInput.length; i++) {
            sum += byInput[i] * change[offset + i];
        }
        return sum;
    }

    /** Sets x, and u = k(x). */
    private void applyLaw(double[] state) {
        System.arraycopy(state, 0, x, 0, n);
        law.control(x, u);
    }

    /** Adds v to u, and sets y = C x + D u. */
    private void addInputAndObserve() {
        for (int i = 0; i < u.length; i++) {
            u[i] += v[i];
        }
        Arrays.fill(y, 0);
        c.addProduct(x, 0, y);
        d.addProduct(u, 0, y);
    }

    /** The added states start at 0 and have unit mass. Integrators keep the Jacobian dense exactly if A is. */
    private static LinearSystem extend(LinearSystem plant, int order, int actuated) {
        double all = (double) order * order;
        double filled = (actuated + 1.0) * order;
        boolean dense = all < Integer.MAX_VALUE && (plant.a() instanceof DenseMatrix || filled > DENSE_SHARE * all);
        Memory.require(
                BYTES_PER_ENTRY * (dense ? all : filled),
                "Feedback from " + plant.order() + " states to " + actuated + " of them",
                "Reduce the model first.");
        LinearSystem system = LinearSystem.of(
                        padded(plant.a(), order, order, dense, 0),
                        padded(plant.b(), order, plant.inputs(), false, 0),
                        padded(plant.c(), plant.outputs(), order, false, 0))
                .withX0(Arrays.copyOf(plant.x0(), order));
        return plant.e()
                .map(e -> system.withE(padded(e, order, order, e instanceof DenseMatrix, order - plant.order())))
                .orElse(system);
    }

    /** The matrix in the corner of a larger one, whose diagonal ends in this many ones. */
    private static Matrix padded(Matrix matrix, int rows, int columns, boolean dense, int ones) {
        if (dense) {
            DenseMatrix larger = new DenseMatrix(rows, columns);
            copy(matrix, ones, larger::add);
            return larger;
        }
        SparseBuilder larger = new SparseBuilder(rows, columns);
        copy(matrix, ones, larger::add);
        return larger.build();
    }

    private static void copy(Matrix matrix, int ones, Entries.Visitor target) {
        Entries.forEach(matrix, target);
        for (int i = matrix.numRows(); i < matrix.numRows() + ones; i++) {
            target.accept(i, i, 1);
        }
    }
}
