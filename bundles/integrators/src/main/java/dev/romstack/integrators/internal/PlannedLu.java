package dev.romstack.integrators.internal;

import dev.romstack.api.Entries;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Solves with s E − J for a modest sparse model, by replaying one {@link Elimination} in flat loops. At this size a
 * general solver spends many times the arithmetic on scaling, pivoting and refining. Nothing is pivoted here, so each
 * factorisation is tried on a known solution, and left to the general solver if it fails.
 */
final class PlannedLu {
    private static final int MAX_ORDER = 2000;
    private static final int MAX_UPDATES_PER_STATE = 100;
    private static final double MAX_BACKWARD_ERROR = 1e-12;

    private final Elimination plan;
    private final int n;
    private final int entries;
    private final double[] mass;
    private final int[] jacobianPlaces;
    private final double[] matrix;
    private final double[] factors;
    private final double[] known;
    private final double[] trial;
    private final double[] residual;
    private final double[] bound;
    private final Entries.Visitor subtract;
    private int visited;

    private PlannedLu(Elimination plan, Matrix jacobian, @Nullable Matrix e) {
        this.plan = plan;
        n = plan.pivots.length;
        entries = plan.otherOf.length;
        mass = new double[n + 2 * entries];
        if (e == null) {
            Arrays.fill(mass, 0, n, 1);
        } else {
            Entries.forEach(e, (row, column, value) -> mass[plan.place(row, column)] += value);
        }
        IntStream.Builder places = IntStream.builder();
        Entries.forEach(jacobian, (row, column, value) -> places.add(plan.place(row, column)));
        jacobianPlaces = places.build().toArray();
        matrix = new double[mass.length];
        factors = new double[mass.length];
        known = new Random(1).doubles(n, 1, 2).toArray();
        trial = new double[n];
        residual = new double[n];
        bound = new double[n];
        subtract = (row, column, value) -> matrix[jacobianPlaces[visited++]] -= value;
    }

    /** Empty if the model is too large, or fills in too much. */
    static Optional<PlannedLu> of(Matrix jacobian, @Nullable Matrix e) {
        int n = jacobian.numRows();
        if (n > MAX_ORDER || jacobian instanceof DenseMatrix) {
            return Optional.empty();
        }
        return Elimination.of(e == null ? List.of(jacobian) : List.of(jacobian, e), MAX_UPDATES_PER_STATE * n)
                .map(plan -> new PlannedLu(plan, jacobian, e));
    }

    /** Takes the Jacobian that it was made for, with any values. Returns whether the factors can be trusted. */
    boolean factor(double s, Matrix jacobian) {
        for (int i = 0; i < matrix.length; i++) {
            matrix[i] = s * mass[i];
        }
        visited = 0;
        Entries.forEach(jacobian, subtract);
        System.arraycopy(matrix, 0, factors, 0, matrix.length);
        eliminate();
        return solvesKnownSystem();
    }

    void solve(double[] b) {
        int[] pivotOf = plan.pivotOf;
        int[] otherOf = plan.otherOf;
        for (int k = 0; k < entries; k++) {
            b[otherOf[k]] -= factors[n + k] * b[pivotOf[k]];
        }
        for (int i = 0; i < n; i++) {
            b[i] *= factors[i];
        }
        for (int k = entries - 1; k >= 0; k--) {
            b[pivotOf[k]] -= factors[n + entries + k] * b[otherOf[k]];
        }
    }

    /** Leaves L and U with unit diagonals, and the inverses of the pivots. */
    private void eliminate() {
        int[] targets = plan.targets;
        int next = 0;
        for (int k = 0; k < n; k++) {
            double inverse = 1 / factors[plan.pivots[k]];
            factors[plan.pivots[k]] = inverse;
            int from = n + plan.starts[k];
            int to = n + plan.starts[k + 1];
            for (int lower = from; lower < to; lower++) {
                double multiplier = factors[lower] * inverse;
                factors[lower] = multiplier;
                for (int upper = from + entries; upper < to + entries; upper++) {
                    factors[targets[next++]] -= multiplier * factors[upper];
                }
            }
            for (int upper = from + entries; upper < to + entries; upper++) {
                factors[upper] *= inverse;
            }
        }
    }

    /** With M the matrix and x the known solution, the residual must be small against |M| x in every row. */
    private boolean solvesKnownSystem() {
        for (int i = 0; i < n; i++) {
            residual[i] = matrix[i] * known[i];
            bound[i] = Math.abs(residual[i]);
        }
        for (int k = 0; k < entries; k++) {
            double lower = matrix[n + k] * known[plan.pivotOf[k]];
            double upper = matrix[n + entries + k] * known[plan.otherOf[k]];
            residual[plan.otherOf[k]] += lower;
            residual[plan.pivotOf[k]] += upper;
            bound[plan.otherOf[k]] += Math.abs(lower);
            bound[plan.pivotOf[k]] += Math.abs(upper);
        }
        System.arraycopy(residual, 0, trial, 0, n);
        solve(trial);
        for (int k = 0; k < entries; k++) {
            residual[plan.otherOf[k]] -= matrix[n + k] * trial[plan.pivotOf[k]];
            residual[plan.pivotOf[k]] -= matrix[n + entries + k] * trial[plan.otherOf[k]];
        }
        for (int i = 0; i < n; i++) {
            if (!(Math.abs(residual[i] - matrix[i] * trial[i]) <= MAX_BACKWARD_ERROR * bound[i])) {
                return false;
            }
        }
        return true;
    }
}
