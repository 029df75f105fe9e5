package dev.romstack.sparse.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds out what is wrong with a matrix's diagonal as a sequence of pivots, and what to do about it. */
final class Diagonal {
    private static final double NEGLIGIBLE = 1e-4;
    private static final double NEARLY_ALL = 0.9;

    /** For each row, the column whose pivot it is meant to hold. */
    final int[] columnOfRow;

    /** The unknowns that have no pivot until their neighbours are eliminated, such as pressures. */
    final boolean[] constraints;

    private final Coefficients a;
    private final Pattern pattern;

    /** {@code shifted} says where E has a diagonal entry. */
    Diagonal(Coefficients a, boolean[] shifted, Progress progress) {
        this.a = a;
        pattern = a.pattern;
        constraints = new boolean[pattern.size];
        double[] diagonal = new double[pattern.size];
        for (int column = 0; column < pattern.size; column++) {
            int place = pattern.find(column, column);
            diagonal[column] = place < 0 ? 0 : a.magnitude(place);
        }
        // A symmetric saddle point stays one under small shifts; in [0 I; -K -D] a shift fills the gap.
        boolean symmetric = a.isSymmetric();
        int[] entriesAndMirrors = new int[2];
        for (int column = 0; column < pattern.size; column++) {
            constraints[column] = (symmetric || !shifted[column]) && isWeak(column, diagonal);
            if (!symmetric && constraints[column] && diagonal[column] == 0) {
                countMirrors(column, entriesAndMirrors);
            }
        }
        if (entriesAndMirrors[1] < NEARLY_ALL * entriesAndMirrors[0]) {
            columnOfRow = Transversal.of(a, shifted, progress);
            Arrays.fill(constraints, false);
        } else {
            columnOfRow = IntStream.range(0, pattern.size).toArray();
        }
    }

    /** The second condition spares definite matrices, however they are scaled. */
    private boolean isWeak(int column, double[] diagonal) {
        for (int k = pattern.starts[column]; k < pattern.starts[column + 1]; k++) {
            double entry = a.magnitude(k);
            if (diagonal[column] < NEGLIGIBLE * entry
                    && diagonal[column] * diagonal[pattern.rows[k]] < NEGLIGIBLE * entry * entry) {
                return true;
            }
        }
        return false;
    }

    private void countMirrors(int column, int[] entriesAndMirrors) {
        for (int k = pattern.starts[column]; k < pattern.starts[column + 1]; k++) {
            entriesAndMirrors[0]++;
            entriesAndMirrors[1] += pattern.find(column, pattern.rows[k]) >= 0 ? 1 : 0;
        }
    }
}
