package dev.romstack.sparse.internal;

import java.util.Arrays;

/** One thread's share of a numerical factorisation: it assembles and factors fronts, with a stack of their updates. */
final class Lane {
    private static final double REPORTED_COST = 1e6;

    private final Structure structure;
    private final AssemblyTree tree;
    private final Layout layout;
    private final int index;
    private final Front front;
    private double[] stack;
    private int height;
    private int[] targets;

    /** Allocates now, before any thread is inside OpenBLAS, where it would block garbage collection. */
    Lane(Structure structure, Layout layout, int index) {
        this.structure = structure;
        this.tree = structure.tree;
        this.layout = layout;
        this.index = index;
        front = new Front(layout.width, layout.symmetric);
        front.reserve(layout.largestFronts[index]);
        stack = new double[(int) layout.stacks[index]];
        targets = new int[layout.width * layout.largestFronts[index]];
    }

    /** Factors this lane's fronts. The lanes that hold their children must have finished. */
    void run(Coefficients matrix, double threshold, Lane[] lanes, SparseFactors factors, Progress progress) {
        height = 0;
        double unreported = 0;
        int[] laneOf = structure.schedule.laneOf;
        for (int node = 0; node < tree.fronts; node++) {
            if (laneOf[node] == index) {
                int delayed = open(node, factors);
                addEntries(node, delayed, matrix.values);
                addUpdates(node, delayed, lanes, factors);
                int pivots = front.factor(delayed + tree.pivots(node), threshold, progress);
                factors.store(node, front, pivots);
                pushUpdate(node, pivots, factors);
                unreported += tree.cost(node);
                if (unreported > REPORTED_COST) {
                    progress.advance(unreported);
                    unreported = 0;
                }
            }
        }
    }

    /** Starts a front with the unknowns that its children left over, then its own. Returns the number of the former. */
    private int open(int node, SparseFactors factors) {
        int delayed = 0;
        for (int child = tree.firstChildren[node]; child != AssemblyTree.NONE; child = tree.siblings[child]) {
            delayed += factors.delayed(child);
        }
        int order = delayed + tree.rows(node);
        if (order > front.rows.length) {
            int roomy = order + order / 8;
            factors.claim(Front.doubles(roomy, layout.width) - front.values.length, Front.doubles(roomy, layout.width));
            front.reserve(roomy);
            targets = new int[layout.width * roomy];
        }
        front.clear(order);
        if (!layout.symmetric) {
            System.arraycopy(tree.unknowns, tree.starts[node], front.rows, delayed, tree.rows(node));
            System.arraycopy(tree.unknowns, tree.starts[node], front.columns, delayed, tree.rows(node));
        }
        return delayed;
    }

    private void addEntries(int node, int delayed, double[] source) {
        EntryMap map = structure.entries;
        double[] values = front.values;
        int corner = front.at(delayed, delayed);
        int end = map.starts[2 * node + (layout.symmetric ? 1 : 2)];
        for (int slot = map.starts[2 * node]; slot < end; slot++) {
            int place = corner + front.at(map.places[slot] & 0xffff, map.places[slot] >>> 16);
            if (layout.width == 1) {
                values[place] = source[map.entries[slot]];
            } else {
                values[place] = source[2 * map.entries[slot]];
                values[place + 1] = source[2 * map.entries[slot] + 1];
            }
        }
    }

    private void addUpdates(int node, int delayed, Lane[] lanes, SparseFactors factors) {
        int width = layout.width;
        int placed = 0;
        for (int child = tree.firstChildren[node]; child != AssemblyTree.NONE; child = tree.siblings[child]) {
            int leftOver = factors.delayed(child);
            if (leftOver > 0) {
                factors.copyDelayed(child, front, placed);
            }
            int border = tree.starts[child] + tree.pivots(child) - leftOver;
            int order = tree.starts[child + 1] - border;
            for (int i = 0; i < order; i++) {
                int row = i < leftOver ? placed + i : delayed + tree.inParent[border + i];
                targets[width * i] = width * row;
                targets[width * i + width - 1] = width * row + width - 1;
            }
            placed += leftOver;
            int lane = structure.schedule.laneOf[child];
            extendAdd(lanes[lane].stack, factors.updateOffsets[child], width * order);
            if (lane == index) {
                height = Math.min(height, factors.updateOffsets[child]);
            }
        }
    }

    private void extendAdd(double[] update, int offset, int length) {
        double[] values = front.values;
        int[] rows = targets;
        int from = offset;
        for (int column = 0; column < length; column += layout.width) {
            int base = rows[column] * front.order;
            int first = layout.symmetric ? column : 0;
            from -= first;
            for (int i = first; i < length; i++) {
                values[base + rows[i]] += update[from + i];
            }
            from += length;
        }
    }

    private void pushUpdate(int node, int pivots, SparseFactors factors) {
        long needed = height + layout.updateLength(front.order - pivots);
        if (needed > stack.length) {
            long roomy = needed + needed / 4;
            factors.claim((double) (roomy - stack.length), (double) roomy);
            stack = Arrays.copyOf(stack, (int) roomy);
        }
        factors.updateOffsets[node] = height;
        for (int column = pivots; column < front.order; column++) {
            int from = front.at(layout.symmetric ? column : pivots, column);
            int length = front.at(0, column + 1) - from;
            System.arraycopy(front.values, from, stack, height, length);
            height += length;
        }
    }
}
