package dev.romstack.sparse.internal;

import java.util.Arrays;

/** Chooses the order of elimination. */
final class Ordering {
    /** Dissecting takes about as long as this many operations of a few factorisations, for each link of the graph. */
    private static final double DISSECTION_COST = 15_000;

    /**
     * The pressure of a Taylor-Hood element has a sound pivot long before its last neighbour is gone, and waiting for
     * that one would drag it into the separator next door. A cell of a staggered grid needs all of its few faces.
     */
    private static final double AWAITED_SHARE = 0.7;

    private static final int MANY_NEIGHBOURS = 16;

    private final Graph graph;
    private final boolean[] constraints;
    private final int denseDegree;

    private Ordering(Graph graph, boolean[] constraints) {
        this.graph = graph;
        this.constraints = constraints;
        denseDegree = (int) Math.max(16, 10 * Math.sqrt(graph.size));
    }

    /**
     * Minimum degree, or nested dissection where that is worth finding and does better.
     *
     * @param constraints the vertices that cannot be pivots until most of their neighbours have been
     */
    static EliminationTree of(Graph graph, boolean[] constraints, int threads, Progress progress) {
        Ordering ordering = new Ordering(graph, constraints);
        int[] sparse = ordering.sparseVertices();
        Graph core = sparse.length == graph.size ? graph : graph.among(sparse, Graph.filled(graph.size, -1));
        progress.begin("Ordering a sparse matrix", core.size);
        EliminationTree tree = ordering.complete(sparse, MinimumDegree.order(core, core.size, progress), progress);
        if (tree.operations() < DISSECTION_COST * graph.links() || core.links() == 0) {
            return tree;
        }
        EliminationTree dissected =
                ordering.complete(sparse, NestedDissection.order(core, threads, progress), progress);
        return dissected.operations() < tree.operations() ? dissected : tree;
    }

    /** A few nearly full rows would make the ordering take quadratic time, and belong at the end anyway. */
    private int[] sparseVertices() {
        int[] vertices = new int[graph.size];
        int count = 0;
        for (int v = 0; v < graph.size; v++) {
            if (graph.degree(v) <= denseDegree) {
                vertices[count++] = v;
            }
        }
        return count == graph.size ? vertices : Arrays.copyOf(vertices, count);
    }

    private EliminationTree complete(int[] sparse, int[] coreOrder, Progress progress) {
        // A constraint waits for its turn, and for enough of its neighbours that are ordinary unknowns.
        int[] awaited = new int[graph.size];
        boolean[] due = new boolean[graph.size];
        boolean constrained = false;
        for (int v : sparse) {
            if (constraints[v]) {
                constrained = true;
                int neighbours = ordinaryNeighbours(v);
                awaited[v] = neighbours < MANY_NEIGHBOURS ? neighbours : (int) Math.ceil(AWAITED_SHARE * neighbours);
            }
        }
        int[] order = new int[graph.size];
        int count = 0;
        for (int index : coreOrder) {
            int v = sparse[index];
            due[v] = true;
            if (awaited[v] == 0) {
                order[count++] = v;
            }
            for (int k = graph.starts[v]; constrained && !constraints[v] && k < graph.starts[v + 1]; k++) {
                int other = graph.neighbours[k];
                if (awaited[other] > 0 && --awaited[other] == 0 && due[other]) {
                    order[count++] = other;
                }
            }
        }
        for (int v = 0; count < graph.size; v++) {
            if (graph.degree(v) > denseDegree) {
                order[count++] = v;
            }
        }
        return new EliminationTree(graph, order, progress);
    }

    private int ordinaryNeighbours(int v) {
        int count = 0;
        for (int k = graph.starts[v]; k < graph.starts[v + 1]; k++) {
            int other = graph.neighbours[k];
            count += !constraints[other] && graph.degree(other) <= denseDegree ? 1 : 0;
        }
        return count;
    }
}
