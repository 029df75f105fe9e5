package dev.romstack.sparse.internal;

/** Says for each front which entries of the matrix it takes, and where. */
final class EntryMap {
    /** Front f has its lower triangle's entries from {@code starts[2 f]} and the others from {@code starts[2 f + 1]}. */
    final int[] starts;

    final int[] entries;

    /** The row in the front, plus 2¹⁶ times the column; both unsigned. */
    final int[] places;

    private final AssemblyTree tree;

    EntryMap(Pattern pattern, AssemblyTree tree, int[] rowPositions, int[] columnPositions) {
        this.tree = tree;
        starts = new int[2 * tree.fronts + 2];
        entries = new int[pattern.entries()];
        places = new int[pattern.entries()];
        for (int column = 0; column < pattern.size; column++) {
            for (int k = pattern.starts[column]; k < pattern.starts[column + 1]; k++) {
                starts[group(rowPositions[pattern.rows[k]], columnPositions[column]) + 2]++;
            }
        }
        Graph.accumulate(starts);
        char[] pivotIndices = new char[pattern.entries()];
        for (int column = 0; column < pattern.size; column++) {
            for (int k = pattern.starts[column]; k < pattern.starts[column + 1]; k++) {
                add(k, rowPositions[pattern.rows[k]], columnPositions[column], pivotIndices);
            }
        }
        int[] local = new int[pattern.size];
        for (int front = 0; front < tree.fronts; front++) {
            localise(front, local, pivotIndices);
        }
    }

    private int group(int row, int column) {
        return 2 * tree.frontOf[Math.min(row, column)] + (row < column ? 1 : 0);
    }

    private void add(int entry, int row, int column, char[] pivotIndices) {
        int group = group(row, column);
        int slot = starts[group + 1]++;
        entries[slot] = entry;
        places[slot] = Math.max(row, column);
        pivotIndices[slot] = (char) (Math.min(row, column) - tree.firstPivots[group / 2]);
    }

    private void localise(int front, int[] local, char[] pivotIndices) {
        for (int k = tree.starts[front]; k < tree.starts[front + 1]; k++) {
            local[tree.unknowns[k]] = k - tree.starts[front];
        }
        for (int slot = starts[2 * front]; slot < starts[2 * front + 2]; slot++) {
            int later = local[places[slot]];
            places[slot] =
                    slot < starts[2 * front + 1] ? later | pivotIndices[slot] << 16 : pivotIndices[slot] | later << 16;
        }
    }
}
