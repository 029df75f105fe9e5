package dev.romstack.linalg;

import dev.romstack.blas.Backend;
import dev.romstack.linalg.GrowingBasis.Expansion;
import dev.romstack.linalg.RunningMean.Step;
import dev.romstack.linalg.internal.Lapack;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;

/** The two ways in which the state of a POD changes: by a block of snapshots, and by another state. */
final class PodUpdate {
    private final PodState state;
    private final GrowingBasis basis;
    private final PodCore core;
    private final double[] buffer;

    PodUpdate(PodState state, double[] buffer) {
        this.state = state;
        this.basis = state.basis;
        this.core = state.core;
        this.buffer = buffer;
    }

    /**
     * Takes in the weighted columns in the buffer.
     *
     * @param magnitude roughly their size
     */
    void addBlock(Step[] steps, double magnitude) {
        Expansion block = absorb(steps.length, magnitude, core.residualShare());
        core.norm = Math.hypot(core.norm, block.norm());
        core.residuals = Math.hypot(core.residuals, block.residual());
        DenseMatrix change = core.update(block.coordinates());
        if (state.history != null) {
            DenseMatrix arrivals = Dense.transposeProduct(core.rotation, block.coordinates());
            state.history.update(change, centre(arrivals, steps), arrivals);
        }
        compact();
    }

    /** Takes in the other's V S as one block, and a column for the distance between the means. */
    void merge(PodState other) {
        int n = state.inner.size;
        double[] values = other.core.values;
        int rank = values.length;
        DenseMatrix modes = new DenseMatrix(0, 0);
        double lost = 0;
        for (int first = 0; first < rank; first += buffer.length / n) {
            int width = Math.min(buffer.length / n, rank - first);
            DenseMatrix u = Dense.block(other.core.rotation, 0, first, other.basis.columns(), width);
            System.arraycopy(other.basis.vectors.times(u).getData(), 0, buffer, 0, n * width);
            Expansion part = basis.absorb(buffer, width, PodCore.NOISE);
            modes = Dense.joinColumns(GrowingBasis.padded(modes, basis.columns()), part.coordinates());
            lost = Math.hypot(lost, part.residual() * values[first]);
        }
        Step step = Step.of(state.weight, other.weight);
        Expansion between = new Expansion(new DenseMatrix(basis.columns(), 1), 0, 0);
        if (state.mean != null && other.mean != null) {
            state.mean.add(other.mean, buffer, step);
            between = absorb(1, Backend.blas().dasum(n, buffer, 1), PodCore.NOISE);
        }
        modes = GrowingBasis.padded(modes, basis.columns());

        core.norm = Math.hypot(Math.hypot(core.norm, other.core.norm), between.norm());
        // What is lost here belongs to the same snapshots as the other's residuals, so their squares do not add.
        core.residuals = Math.hypot(Math.hypot(core.residuals, other.core.residuals + lost), between.residual());
        core.truncated = Math.hypot(core.truncated, other.core.truncated);
        core.updates += other.core.updates;
        state.count += other.count;
        state.weight += other.weight;
        DenseMatrix change =
                core.update(Dense.joinColumns(PodCore.scaledColumns(modes, values), between.coordinates()));
        if (state.history != null && other.history != null) {
            DenseMatrix offset = Dense.transposeProduct(core.rotation, between.coordinates());
            double[] shift = centre(offset, new Step[] {step});
            DenseMatrix arrivals =
                    Dense.product(Dense.transposeProduct(core.rotation, modes), other.history.rows(0, rank));
            addToColumns(arrivals, offset.getData());
            state.history.update(change, shift, arrivals);
        }
        compact();
    }

    /** Scales by a power of two, which is exact, if squares could leave the range of double precision. */
    private Expansion absorb(int width, double magnitude, double share) {
        if (magnitude == 0 || (magnitude > 1e-20 && magnitude < 1e20)) {
            return basis.absorb(buffer, width, share);
        }
        double scale = Lapack.powerOfTwo(magnitude);
        Backend.blas().dscal(state.inner.size * width, 1 / scale, buffer, 1);
        Expansion scaled = basis.absorb(buffer, width, share);
        return new Expansion(
                Dense.scaled(scale, scaled.coordinates()), scale * scaled.norm(), scale * scaled.residual());
    }

    /** Turns the coordinates of columns into those of their snapshots about the new mean. Returns old - new mean. */
    private static double[] centre(DenseMatrix columns, Step[] steps) {
        double[] moved = new double[columns.numRows()];
        double[] data = columns.getData();
        for (int j = 0; j < steps.length; j++) {
            for (int i = 0; i < moved.length; i++) {
                double deviation = steps[j].gain() == 0 ? 0 : data[i + j * moved.length] / steps[j].gain();
                data[i + j * moved.length] = moved[i] + deviation;
                moved[i] += steps[j].share() * deviation;
            }
        }
        double[] shift = Arrays.stream(moved).map(value -> -value).toArray();
        addToColumns(columns, shift);
        return shift;
    }

    private static void addToColumns(DenseMatrix matrix, double[] shift) {
        double[] data = matrix.getData();
        for (int j = 0; j < matrix.numColumns(); j++) {
            for (int i = 0; i < shift.length; i++) {
                data[i + j * shift.length] += shift[i];
            }
        }
    }

    /** Rotating the basis costs as much as several projections, so it waits until many columns are unused. */
    private void compact() {
        int rank = core.values.length;
        if (basis.columns() > rank + Math.max(8, rank / 4)) {
            basis.rotate(core.rotation, buffer);
            core.rotation = Dense.identity(rank);
        }
    }
}
