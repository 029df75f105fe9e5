package dev.romstack.sparse.internal;

/**
 * Groups columns into fronts: dense matrices that eliminate a range of pivots and pass an update on their border to
 * their parent. Fronts are numbered in postorder, and unknowns by their position in the elimination.
 */
final class AssemblyTree {
    static final int NONE = -1;

    // Costs in units of one entry added from an update into a front.
    private static final double FRONT_COST = 40;
    private static final double STORED_ENTRY_COST = 5;
    private static final double OPERATION_COST = 0.03;

    final int size;
    final int fronts;

    /** The vertex at each position. */
    final int[] order;

    final int[] firstPivots;
    final int[] parents;
    final int[] firstChildren;
    final int[] siblings;
    final int[] frontOf;

    /** Where each front's unknowns start in the two arrays below. */
    final int[] starts;

    /** Each front's pivots and then its border, ascending. */
    int[] unknowns = {};

    /** For each unknown of a border, its index in the parent front. */
    int[] inParent = {};

    AssemblyTree(EliminationTree tree) {
        size = tree.order.length;
        int[] widths = Graph.filled(size, 1);
        int[] tops = amalgamate(tree, widths);
        int count = 0;
        int[] numbers = new int[size];
        for (int column = 0; column < size; column++) {
            numbers[column] = tops[column] == column ? count++ : NONE;
        }
        fronts = count;
        firstPivots = new int[fronts + 1];
        starts = new int[fronts + 1];
        parents = new int[fronts];
        for (int column = 0; column < size; column++) {
            int front = numbers[column];
            if (front != NONE) {
                firstPivots[front + 1] = firstPivots[front] + widths[column];
                // It may overflow; such a tree is refused before its unknowns are listed.
                starts[front + 1] = starts[front] + widths[column] + tree.counts[column] - 1;
                parents[front] = tree.parents[column] == NONE ? NONE : numbers[tops[tree.parents[column]]];
            }
        }
        order = new int[size];
        frontOf = new int[size];
        int[] next = firstPivots.clone();
        for (int column = 0; column < size; column++) {
            int front = numbers[tops[column]];
            frontOf[next[front]] = front;
            order[next[front]++] = tree.order[column];
        }
        firstChildren = Graph.filled(fronts, NONE);
        siblings = Graph.filled(fronts, NONE);
        for (int front = 0; front < fronts; front++) {
            if (parents[front] != NONE) {
                siblings[front] = firstChildren[parents[front]];
                firstChildren[parents[front]] = front;
            }
        }
    }

    int pivots(int front) {
        return firstPivots[front + 1] - firstPivots[front];
    }

    int rows(int front) {
        return starts[front + 1] - starts[front];
    }

    /** The time that a front takes, in the units of the costs above. */
    double cost(int front) {
        double rows = rows(front);
        double border = rows - pivots(front);
        return FRONT_COST
                + rows * rows
                + STORED_ENTRY_COST * pivots(front) * rows
                + OPERATION_COST * (rows * rows * rows - border * border * border) / 3;
    }

    /** Returns the top column of each column's front, and sets the number of pivots at the tops. */
    private static int[] amalgamate(EliminationTree tree, int[] widths) {
        int size = widths.length;
        int[] tops = new int[size];
        // First the chains that add no zeros, lest a small sibling spoil them.
        boolean[] extended = new boolean[size];
        for (int column = 0; column < size; column++) {
            int parent = tree.parents[column];
            tops[column] = column;
            if (parent != NONE && !extended[parent] && tree.counts[column] == tree.counts[parent] + 1) {
                extended[parent] = true;
                tops[column] = parent;
                widths[parent] += widths[column];
            }
        }
        flatten(tops);
        for (int column = 0; column < size; column++) {
            if (tops[column] == column && tree.parents[column] != NONE) {
                int top = tops[tree.parents[column]];
                double rows = widths[top] + tree.counts[top] - 1;
                double border = tree.counts[column] - 1;
                double zeros = widths[column] * (rows - border);
                if (zeros * (STORED_ENTRY_COST + 2 * OPERATION_COST * rows) <= FRONT_COST + border * border) {
                    tops[column] = top;
                    widths[top] += widths[column];
                }
            }
        }
        flatten(tops);
        return tops;
    }

    private static void flatten(int[] tops) {
        for (int column = tops.length - 1; column >= 0; column--) {
            tops[column] = tops[tops[column]];
        }
    }

    /** Fills in the unknowns of all fronts: each row joins the fronts on the paths up from its entries. */
    void listUnknowns(Graph graph, int[] positions) {
        unknowns = new int[starts[fronts]];
        inParent = new int[starts[fronts]];
        int[] ends = new int[fronts];
        for (int front = 0; front < fronts; front++) {
            ends[front] = starts[front] + pivots(front);
        }
        int[] lastRows = Graph.filled(fronts, NONE);
        for (int row = 0; row < size; row++) {
            listRow(row, graph, positions, ends, lastRows);
        }
    }

    private void listRow(int row, Graph graph, int[] positions, int[] ends, int[] lastRows) {
        int home = frontOf[row];
        int pivotIndex = row - firstPivots[home];
        unknowns[starts[home] + pivotIndex] = row;
        for (int k = graph.starts[order[row]]; k < graph.starts[order[row] + 1]; k++) {
            int front = frontOf[positions[graph.neighbours[k]]];
            while (front < home && lastRows[front] != row) {
                int parent = parents[front];
                lastRows[front] = row;
                unknowns[ends[front]] = row;
                inParent[ends[front]++] =
                        parent == home ? pivotIndex : ends[parent] - starts[parent] - (lastRows[parent] == row ? 1 : 0);
                front = parent;
            }
        }
    }
}
