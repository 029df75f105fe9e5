package dev.romstack.integrators.internal;

import dev.romstack.api.Entries;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import no.uib.cipr.matrix.Matrix;

/**
 * The plan of a sparse elimination with pivots on the diagonal, ordered by minimum degree. Values lie in one array: the
 * n pivots by their original index, then L, then U, whose entries mirror those of L.
 */
final class Elimination {
    /** The pivots in the order of their elimination. */
    final int[] pivots;

    /** Where each pivot's entries start, and for each entry its pivot and its other index. */
    final int[] starts;

    final int[] pivotOf;
    final int[] otherOf;

    /** For each pivot and each pair of its entries, the place that their product updates. */
    final int[] targets;

    private final int[] rank;

    /** Takes each pivot's neighbours at the time of its elimination. */
    private Elimination(int[] pivots, int[][] neighbours, int updates) {
        int n = pivots.length;
        this.pivots = pivots;
        rank = new int[n];
        starts = new int[n + 1];
        for (int k = 0; k < n; k++) {
            rank[pivots[k]] = k;
            starts[k + 1] = starts[k] + neighbours[k].length;
        }
        pivotOf = new int[starts[n]];
        otherOf = new int[starts[n]];
        for (int k = 0; k < n; k++) {
            Arrays.fill(pivotOf, starts[k], starts[k + 1], pivots[k]);
            System.arraycopy(neighbours[k], 0, otherOf, starts[k], neighbours[k].length);
        }
        targets = new int[updates];
        int next = 0;
        for (int[] clique : neighbours) {
            for (int row : clique) {
                for (int column : clique) {
                    targets[next++] = place(row, column);
                }
            }
        }
    }

    /** Plans for the union of the patterns, unless that takes more than the given number of multiplications. */
    static Optional<Elimination> of(List<Matrix> matrices, int maxUpdates) {
        int n = matrices.get(0).numRows();
        BitSet[] graph = new BitSet[n];
        Arrays.setAll(graph, i -> new BitSet());
        for (Matrix matrix : matrices) {
            Entries.forEach(matrix, (row, column, value) -> {
                graph[row].set(column, row != column);
                graph[column].set(row, row != column);
            });
        }
        int[] degrees = Arrays.stream(graph).mapToInt(BitSet::cardinality).toArray();
        int[] pivots = new int[n];
        int[][] neighbours = new int[n][];
        int updates = 0;
        for (int k = 0; k < n; k++) {
            int pivot = smallest(degrees);
            updates += degrees[pivot] * degrees[pivot];
            if (updates > maxUpdates) {
                return Optional.empty();
            }
            pivots[k] = pivot;
            degrees[pivot] = Integer.MAX_VALUE;
            neighbours[k] = graph[pivot].stream().toArray();
            for (int other : neighbours[k]) {
                graph[other].or(graph[pivot]);
                graph[other].clear(other);
                graph[other].clear(pivot);
                degrees[other] = graph[other].cardinality();
            }
        }
        return Optional.of(new Elimination(pivots, neighbours, updates));
    }

    /** Where an entry of the pattern lies among the values. */
    int place(int row, int column) {
        if (row == column) {
            return row;
        }
        boolean lower = rank[column] < rank[row];
        int k = Math.min(rank[row], rank[column]);
        int entry = Arrays.binarySearch(otherOf, starts[k], starts[k + 1], lower ? row : column);
        return pivots.length + entry + (lower ? 0 : otherOf.length);
    }

    private static int smallest(int[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            if (values[i] < values[best]) {
                best = i;
            }
        }
        return best;
    }
}
