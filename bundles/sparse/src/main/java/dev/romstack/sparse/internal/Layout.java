package dev.romstack.sparse.internal;

import java.util.ArrayList;
import java.util.List;

/** The memory that one kind of factorisation takes if no pivot is delayed, and where each front's factors go. */
final class Layout {
    /** Factors are spread over arrays of about this many doubles, so their total is not bounded by an array's length. */
    static final int CHUNK = 1 << 23;

    final int width;
    final boolean symmetric;
    final int[] chunkOf;
    final int[] offsets;
    final List<Integer> chunks = new ArrayList<>();
    final int[] largestFronts;
    final long[] stacks;
    final double bytes;

    Layout(AssemblyTree tree, Schedule schedule, int width, boolean symmetric) {
        this.width = width;
        this.symmetric = symmetric;
        chunkOf = new int[tree.fronts];
        offsets = new int[tree.fronts];
        largestFronts = new int[schedule.lanes];
        stacks = new long[schedule.lanes];
        long[] heights = new long[schedule.lanes];
        long filled = 0;
        double doubles = 0;
        for (int front = 0; front < tree.fronts; front++) {
            long length = factorLength(tree.pivots(front), tree.rows(front));
            if (filled > 0 && filled + length > CHUNK) {
                chunks.add((int) filled);
                filled = 0;
            }
            chunkOf[front] = chunks.size();
            offsets[front] = (int) filled;
            filled += length;
            doubles += (double) length;
            int lane = schedule.laneOf[front];
            for (int child = tree.firstChildren[front]; child != AssemblyTree.NONE; child = tree.siblings[child]) {
                heights[lane] -=
                        schedule.laneOf[child] == lane ? updateLength(tree.rows(child) - tree.pivots(child)) : 0;
            }
            heights[lane] += updateLength(tree.rows(front) - tree.pivots(front));
            stacks[lane] = Math.max(stacks[lane], heights[lane]);
            largestFronts[lane] = Math.max(largestFronts[lane], tree.rows(front));
        }
        chunks.add((int) filled);
        for (int lane = 0; lane < schedule.lanes; lane++) {
            doubles += (double) stacks[lane] + Front.doubles(largestFronts[lane], width);
        }
        bytes = 8 * doubles;
    }

    /** The entries below the diagonal in the first columns of a front. */
    static long trapezoid(long pivots, long rows) {
        return pivots * rows - pivots * (pivots + 1) / 2;
    }

    long factorLength(int pivots, int rows) {
        return trapezoid(pivots, rows) * width * (symmetric ? 1 : 2);
    }

    long updateLength(long border) {
        return width * (symmetric ? border * (border + 1) / 2 : border * border);
    }
}
