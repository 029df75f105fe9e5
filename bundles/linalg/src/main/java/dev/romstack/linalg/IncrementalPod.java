package dev.romstack.linalg;

import dev.romstack.api.InputException;
import dev.romstack.api.Memory;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Variable;
import dev.romstack.blas.Backend;
import dev.romstack.linalg.RunningMean.Step;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/**
 * The proper orthogonal decomposition of a stream of weighted snapshots in the inner product xᵀ M y, in one pass and
 * O(n r) memory. It is a blocked form of Fareed and Singler, "A note on incremental POD algorithms for continuous time
 * data", with a bound on its error.
 *
 * <pre>{@code
 * IncrementalPod pod = new IncrementalPod(n, mass, PodSettings.ofTolerance(1e-6), () -> {});
 * pod.add(state, timeStep); // as often as there are snapshots
 * DenseMatrix modes = pod.result().modes();
 * }</pre>
 *
 * <p>One thread uses it at a time. A rejected snapshot leaves it unchanged; after any other failure, discard it.
 */
public final class IncrementalPod {
    private static final double LARGEST = 1e300;

    /** Below it, the threads of BLAS gain nothing in the small SVD, and spin on cores that have other work. */
    private static final int THREADED_RANK = 400;

    private final int size;
    private final PodState state;
    private final Runnable heartbeat;
    private final double[] buffer;
    private final Step[] steps;
    private int buffered;
    private double bufferedSize;

    /**
     * Starts with no snapshots.
     *
     * @param size the number of values in a snapshot
     * @param mass M: symmetric positive definite, and empty for the identity. Only products with it are formed.
     * @param heartbeat called often during long work, which it may stop by throwing
     * @throws InputException if M has another size; here or later, if it shows itself not positive definite
     */
    public IncrementalPod(int size, Optional<Matrix> mass, PodSettings settings, Runnable heartbeat) {
        if (size < 1) {
            throw new InputException("A snapshot must have at least one value.");
        }
        int width = Math.min(settings.blockSize, (Integer.MAX_VALUE - 8) / size);
        Memory.require(
                16.0 * size * width + 48.0 * width * width,
                "A block of " + width + " snapshots with " + size + " values each",
                "Choose a smaller block size.");
        this.size = size;
        this.heartbeat = heartbeat;
        state = new PodState(new InnerProduct(size, mass, heartbeat), settings);
        buffer = new double[size * width];
        steps = new Step[width];
    }

    /**
     * Adds a copy of one snapshot.
     *
     * @param weight the time that it stands for
     * @throws InputException if it has another length or is not finite, or the weight is not positive
     */
    public void add(double[] snapshot, double weight) {
        add(snapshot, snapshot.length, new double[] {weight});
    }

    /** Adds each column with its weight, or none if one is rejected. */
    public void add(DenseMatrix snapshots, double[] weights) {
        add(snapshots.getData(), snapshots.numRows(), onePerColumn(weights, snapshots));
    }

    /**
     * Gives this POD, which has seen no snapshots, the result of one batch SVD: the reference for {@link #add}. It
     * overwrites the snapshots, and needs six times their memory.
     */
    public void addAsBatch(DenseMatrix snapshots, double[] weights) {
        requireEmpty();
        checkedSizes(snapshots.getData(), snapshots.numRows(), onePerColumn(weights, snapshots));
        if (weights.length > 0) {
            BatchPod.fill(state, snapshots, weights, heartbeat);
        }
    }

    /** The number of snapshots so far, including merged and restored ones. */
    public long count() {
        return state.count;
    }

    /**
     * Adds the snapshots that another has seen, after those of this one. The other stays usable.
     *
     * @throws IllegalArgumentException if it differs in size, M or subtracting the mean, or lacks the coefficients
     */
    public void merge(IncrementalPod other) {
        PodState theirs = other.state;
        if (theirs == state
                || other.size != size
                || !state.inner.matches(theirs.inner.signature())
                || (theirs.mean == null) != (state.mean == null)
                || (theirs.history == null && state.history != null)) {
            throw new IllegalArgumentException(
                    "only another POD with the same size, mass matrix, mean setting and coefficients can be merged");
        }
        if (theirs.count > 0) {
            flush();
            other.flush();
            new PodUpdate(state, buffer).merge(theirs);
        }
    }

    /** The decomposition of the snapshots so far. More may be added afterwards. */
    public PodBasis result() {
        flush();
        return new PodBasis(state);
    }

    /** A copy of the state. Taken after a whole number of blocks, it does not change what follows by a digit. */
    public List<Variable> state() {
        flush();
        return state.variables();
    }

    /**
     * Makes this POD, which has seen no snapshots, go on from a {@link #state} or from {@link PodBasis#variables}. The
     * order or tolerance may differ from the saved one; the error bound includes all that was dropped before.
     *
     * @throws InputException if they are damaged, differ in size, M or subtracting the mean, or lack the coefficients
     */
    public void restore(Dataset saved) {
        requireEmpty();
        state.read(saved);
    }

    private void requireEmpty() {
        if (state.count > 0) {
            throw new IllegalStateException("this POD has seen snapshots already; fill a new one, and merge it");
        }
    }

    private static double[] onePerColumn(double[] weights, DenseMatrix snapshots) {
        if (weights.length != snapshots.numColumns()) {
            throw new IllegalArgumentException(
                    weights.length + " weights for " + snapshots.numColumns() + " snapshots");
        }
        return weights;
    }

    private void add(double[] snapshots, int length, double[] weights) {
        withSuitableThreads(() -> buffer(snapshots, length, weights));
    }

    private void buffer(double[] snapshots, int length, double[] weights) {
        double[] sizes = checkedSizes(snapshots, length, weights);
        for (int j = 0; j < weights.length; j++) {
            int offset = buffered * size;
            System.arraycopy(snapshots, j * size, buffer, offset, size);
            Step step = state.mean == null ? new Step(Math.sqrt(weights[j]), 0) : Step.of(state.weight, weights[j]);
            if (state.mean != null) {
                state.mean.add(buffer, offset, step);
                bufferedSize = Math.max(bufferedSize, Backend.blas().dasum(size, buffer, offset, 1));
            } else {
                if (step.gain() != 1) {
                    Backend.blas().dscal(size, step.gain(), buffer, offset, 1);
                }
                bufferedSize = Math.max(bufferedSize, step.gain() * sizes[j]);
            }
            state.count++;
            state.weight += weights[j];
            steps[buffered++] = step;
            if (buffered == steps.length) {
                flush();
            }
        }
    }

    private double[] checkedSizes(double[] snapshots, int length, double[] weights) {
        if (length != size) {
            throw new InputException("Snapshot " + (state.count + 1) + " has " + length + " values, not " + size + ".");
        }
        double[] sizes = new double[weights.length];
        Arrays.setAll(sizes, column -> checkedSize(snapshots, column, weights[column]));
        return sizes;
    }

    /** The sum of the magnitudes in a column, which is finite only if they all are. */
    private double checkedSize(double[] snapshots, int column, double weight) {
        double sum = Backend.blas().dasum(size, snapshots, column * size, 1);
        boolean weighable = weight > 0 && weight < LARGEST;
        if (weighable && sum * Math.max(1, Math.sqrt(weight)) < LARGEST) {
            return sum;
        }
        String name = "Snapshot " + (state.count + column + 1);
        if (!weighable) {
            throw new InputException(name + " has the weight " + weight + ", but weights must be positive and finite.");
        }
        for (int i = 0; i < size; i++) {
            if (!Double.isFinite(snapshots[column * size + i])) {
                throw new InputException(
                        name + " holds " + snapshots[column * size + i] + " as value " + (i + 1) + ".");
            }
        }
        throw new InputException(name + " is too large for double precision. Choose units that bring it closer to 1.");
    }

    private void flush() {
        if (buffered > 0) {
            PodUpdate update = new PodUpdate(state, buffer);
            withSuitableThreads(() -> update.addBlock(Arrays.copyOf(steps, buffered), bufferedSize));
            buffered = 0;
            bufferedSize = 0;
        }
    }

    /** Even the sum of one long snapshot would wake the threads of BLAS, which then spin through the next update. */
    private void withSuitableThreads(Runnable work) {
        if (state.basis.columns() < THREADED_RANK) {
            Backend.runUnthreaded(work);
        } else {
            work.run();
        }
    }
}
