package dev.romstack.sparse.internal;

import dev.romstack.blas.Backend;
import java.util.stream.IntStream;

/** Runs numerical factorisations of one structure and kind, reusing the memory of those that were closed. */
final class Factoriser {
    private final Structure structure;
    private final Layout layout;
    private final Pool<Lane[]> spareLanes = new Pool<>();
    private final Pool<SparseFactors> spareFactors = new Pool<>();

    Factoriser(Structure structure, int width, boolean symmetric) {
        this.structure = structure;
        layout = new Layout(structure.tree, structure.schedule, width, symmetric);
        double longest = 0;
        for (int lane = 0; lane < structure.schedule.lanes; lane++) {
            longest = Math.max(longest, (double) layout.stacks[lane]);
            longest = Math.max(longest, Front.doubles(layout.largestFronts[lane], width));
        }
        structure.requireRoom(layout.bytes, longest, width);
    }

    /** A pivot must be at least {@code threshold} times the largest entry of its column, unless symmetric. */
    SparseFactors factor(Coefficients matrix, double threshold, Progress progress) {
        progress.begin("Factorising a sparse matrix", structure.schedule.cost);
        progress.advance(0);
        SparseFactors factors =
                spareFactors.take(() -> new SparseFactors(structure, layout, spareFactors::give, progress));
        Lane[] lanes = spareLanes.take(() -> IntStream.range(0, structure.schedule.lanes)
                .mapToObj(index -> new Lane(structure, layout, index))
                .toArray(Lane[]::new));
        progress.advance(0);
        int top = lanes.length - 1;
        if (top > 0) {
            Backend.runUnthreaded(() ->
                    progress.inParallel(top, lane -> lanes[lane].run(matrix, threshold, lanes, factors, progress)));
        }
        lanes[top].run(matrix, threshold, lanes, factors, progress);
        spareLanes.give(lanes);
        factors.finish(progress);
        return factors;
    }
}
