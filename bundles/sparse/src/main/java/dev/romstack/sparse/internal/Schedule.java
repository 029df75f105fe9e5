package dev.romstack.sparse.internal;

import java.util.Arrays;
import java.util.PriorityQueue;

/** Deals whole subtrees to threads. The lanes but the last run side by side; the last holds the fronts above them. */
final class Schedule {
    /** About two milliseconds, below which starting threads gains nothing. */
    private static final double LEAST_PARALLEL_COST = 4e6;

    private static final double IMBALANCE = 1.04;

    final int lanes;
    final int[] laneOf;
    final double cost;

    Schedule(AssemblyTree tree, int threads) {
        double[] costs = new double[tree.fronts];
        double total = 0;
        for (int front = 0; front < tree.fronts; front++) {
            costs[front] += tree.cost(front);
            if (tree.parents[front] == AssemblyTree.NONE) {
                total += costs[front];
            } else {
                costs[tree.parents[front]] += costs[front];
            }
        }
        cost = total;
        lanes = threads == 1 || total < LEAST_PARALLEL_COST ? 1 : threads + 1;
        laneOf = Graph.filled(tree.fronts, lanes - 1);
        if (lanes > 1) {
            divide(tree, costs, threads);
        }
    }

    /** Geist and Ng's rule: replace the heaviest subtree by its children until the subtrees can be dealt evenly. */
    private void divide(AssemblyTree tree, double[] costs, int threads) {
        PriorityQueue<Integer> subtrees = new PriorityQueue<>((a, b) -> Double.compare(costs[b], costs[a]));
        for (int front = 0; front < tree.fronts; front++) {
            if (tree.parents[front] == AssemblyTree.NONE) {
                subtrees.add(front);
            }
        }
        double remaining = cost;
        while (!subtrees.isEmpty()) {
            double share = IMBALANCE * remaining / threads;
            if (costs[subtrees.element()] <= share && deal(subtrees, costs, threads) <= share) {
                break;
            }
            int heaviest = subtrees.remove();
            laneOf[heaviest] = threads;
            remaining -= tree.cost(heaviest);
            for (int child = tree.firstChildren[heaviest]; child != AssemblyTree.NONE; child = tree.siblings[child]) {
                subtrees.add(child);
            }
        }
        for (int front = tree.fronts - 1; front >= 0; front--) {
            if (tree.parents[front] != AssemblyTree.NONE && laneOf[tree.parents[front]] != threads) {
                laneOf[front] = laneOf[tree.parents[front]];
            }
        }
    }

    /** Gives each subtree, heaviest first, to the lane with the least so far. Returns the greatest load. */
    private double deal(PriorityQueue<Integer> subtrees, double[] costs, int threads) {
        double[] loads = new double[threads];
        for (PriorityQueue<Integer> rest = new PriorityQueue<>(subtrees); !rest.isEmpty(); ) {
            int root = rest.remove();
            int lightest = 0;
            for (int lane = 1; lane < threads; lane++) {
                lightest = loads[lane] < loads[lightest] ? lane : lightest;
            }
            laneOf[root] = lightest;
            loads[lightest] += costs[root];
        }
        return Arrays.stream(loads).max().orElseThrow();
    }
}
