package dev.romstack.linalg;

import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import dev.romstack.api.SaddlePointSystem;
import dev.romstack.api.SparseBuilder;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.jspecify.annotations.Nullable;

/** Maps between states (u, p) and the unknowns that are solved for: all but prescribed entries and a pinned pressure. */
final class SaddleEquations {
    private static final int KNOWN = -1;

    final int velocities;
    final int pressures;
    final int unknowns;
    final int[] prescribed;
    final @Nullable Enclosure enclosure;
    private final SaddlePointSystem system;

    /** The unknown of each entry of a state. */
    private final int[] places;

    /** The columns of prescribed entries, in A, M and B, with the rows of a state. */
    private final SparseRows stiffnessLift;

    private final SparseRows massLift;
    private final SparseRows constraintLift;

    SaddleEquations(SaddlePointSystem system, Context context) {
        this.system = system;
        velocities = system.constraint().numColumns();
        pressures = system.constraint().numRows();
        prescribed = system.prescribed();
        places = new int[velocities + pressures];
        Arrays.stream(prescribed).forEach(entry -> places[entry] = KNOWN);
        enclosure = Enclosure.of(system, places, context).orElse(null);
        if (enclosure != null) {
            places[velocities + enclosure.pinned()] = KNOWN;
        }
        int count = 0;
        for (int i = 0; i < places.length; i++) {
            places[i] = places[i] == KNOWN ? KNOWN : count++;
        }
        unknowns = count;
        stiffnessLift = prescribedColumns(system.stiffness(), 0);
        massLift = prescribedColumns(system.mass(), 0);
        constraintLift = prescribedColumns(system.constraint(), velocities);
    }

    /** [A Bᵀ; B 0] on the unknowns, or the same with A = 0. */
    Matrix saddle(boolean withStiffness) {
        SparseBuilder builder = new SparseBuilder(unknowns, unknowns);
        if (withStiffness) {
            visitStored(system.stiffness(), (row, column, value) -> add(builder, row, column, value));
        }
        visitStored(system.constraint(), (row, column, value) -> {
            add(builder, velocities + row, column, value);
            add(builder, column, velocities + row, value);
        });
        return builder.build();
    }

    /** [M 0; 0 0] on the unknowns. */
    Matrix mass() {
        SparseBuilder builder = new SparseBuilder(unknowns, unknowns);
        visitStored(system.mass(), (row, column, value) -> add(builder, row, column, value));
        return builder.build();
    }

    /**
     * Writes the right-hand side for the velocity block a A + s M.
     *
     * @param loads the force followed by the flux; overwritten
     */
    void gather(double a, double s, double[] loads, double[] values, double[] rightHandSide, int offset) {
        stiffnessLift.add(-a, values, loads);
        massLift.add(-s, values, loads);
        constraintLift.add(-1, values, loads);
        if (enclosure != null) {
            enclosure.spreadImbalance(loads, velocities);
        }
        for (int i = 0; i < places.length; i++) {
            if (places[i] != KNOWN) {
                rightHandSide[offset + places[i]] = loads[i];
            }
        }
    }

    /** Writes the state that a solution stands for. */
    void scatter(double[] solution, int offset, double[] values, double[] state) {
        for (int i = 0; i < places.length; i++) {
            state[i] = places[i] == KNOWN ? 0 : solution[offset + places[i]];
        }
        for (int k = 0; k < prescribed.length; k++) {
            state[prescribed[k]] = values[k];
        }
        if (enclosure != null) {
            enclosure.removeMean(state, velocities);
        }
    }

    private SparseRows prescribedColumns(Matrix matrix, int firstRow) {
        return new SparseRows(
                places.length,
                visitor -> Entries.forEach(matrix, (row, column, value) -> {
                    if (places[column] == KNOWN) {
                        visitor.accept(firstRow + row, Arrays.binarySearch(prescribed, column), value);
                    }
                }));
    }

    private void add(SparseBuilder builder, int row, int column, double value) {
        if (places[row] != KNOWN && places[column] != KNOWN) {
            builder.add(places[row], places[column], value);
        }
    }

    /** A sparse matrix's stored zeros stay, since the ordering gains from unknowns that have the same neighbours. */
    private static void visitStored(Matrix matrix, Entries.Visitor visitor) {
        boolean dense = matrix instanceof DenseMatrix;
        Entries.forEach(matrix, (row, column, value) -> {
            if (value != 0 || !dense) {
                visitor.accept(row, column, value);
            }
        });
    }
}
