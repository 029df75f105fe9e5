package dev.romstack.sparse.internal;

import dev.romstack.api.InputException;
import dev.romstack.api.Memory;
import java.util.Arrays;

/** The symbolic analysis: all that the factorisations of one pattern share. Immutable. */
final class Structure {
    private static final double BYTES_PER_ENTRY = 36;
    private static final double BYTES_PER_UNKNOWN = 150;
    private static final double NEGLIGIBLE_BYTES = 1e7;

    final AssemblyTree tree;
    final Schedule schedule;
    final EntryMap entries;
    final boolean[] constraints;

    /** The row at each position; the columns are in the tree's order. */
    final int[] rowOrder;

    final boolean rowsFollowColumns;
    private final Pattern pattern;

    Structure(Coefficients a, boolean[] shifted, int threads, Progress progress) {
        pattern = a.pattern;
        requireRoom(0, 2.0 * pattern.entries(), 1);
        Diagonal diagonal = new Diagonal(a, shifted, progress);
        constraints = diagonal.constraints;
        Graph graph = Graph.of(pattern, diagonal.columnOfRow);
        tree = new AssemblyTree(Ordering.of(graph, constraints, threads, progress));
        requireRoomForTheLeast();
        schedule = new Schedule(tree, threads);
        int[] positions = Graph.inverse(tree.order);
        progress.advance(0);
        tree.listUnknowns(graph, positions);
        int[] rowPositions = new int[pattern.size];
        Arrays.setAll(rowPositions, row -> positions[diagonal.columnOfRow[row]]);
        rowOrder = Graph.inverse(rowPositions);
        rowsFollowColumns = Arrays.equals(rowOrder, tree.order);
        progress.advance(0);
        entries = new EntryMap(pattern, tree, rowPositions, positions);
        progress.advance(0);
    }

    /** Refuses a factorisation that needs this many bytes beside the matrix, or an array of this length. */
    void requireRoom(double bytes, double longestArray, int width) {
        double total = bytes + width * (BYTES_PER_ENTRY * pattern.entries() + BYTES_PER_UNKNOWN * pattern.size);
        if (total < NEGLIGIBLE_BYTES) {
            return;
        }
        String what = "Factorising a sparse " + pattern.size + " x " + pattern.size + " matrix";
        String remedy = "linear = \"iterative\" under [solvers] needs far less.";
        Memory.require(total, what, remedy);
        if (longestArray > Pattern.LONGEST_ARRAY) {
            throw new InputException(what + " needs a dense block beyond the limit of 2^31 numbers. " + remedy);
        }
    }

    /** A real symmetric factorisation is the smallest; if that cannot fit, the analysis need not be finished. */
    private void requireRoomForTheLeast() {
        double doubles = 0;
        double unknowns = 0;
        int largest = 0;
        for (int front = 0; front < tree.fronts; front++) {
            doubles += (double) Layout.trapezoid(tree.pivots(front), tree.rows(front));
            unknowns += tree.rows(front);
            largest = Math.max(largest, tree.rows(front));
        }
        double front = Front.doubles(largest, 1);
        requireRoom(8 * (doubles + unknowns + front), Math.max(unknowns, front), 1);
    }
}
