package dev.romstack.sparse.internal;

import java.util.Arrays;

/** A level of the multilevel bisection: each vertex and edge stands for several of the original graph. */
final class WeightedGraph {
    final Graph graph;
    final int[] vertexWeights;
    final int totalWeight;
    private final int[] edgeWeights;

    private WeightedGraph(Graph graph, int[] vertexWeights, int[] edgeWeights, int totalWeight) {
        this.graph = graph;
        this.vertexWeights = vertexWeights;
        this.edgeWeights = edgeWeights;
        this.totalWeight = totalWeight;
    }

    static WeightedGraph of(Graph graph) {
        return new WeightedGraph(graph, Graph.filled(graph.size, 1), Graph.filled(graph.links(), 1), graph.size);
    }

    /** Contracts a matching of heavy edges, and fills in the coarse vertex of each vertex. */
    WeightedGraph coarsen(int[] coarseOf, int heaviest) {
        Arrays.fill(coarseOf, -1);
        int[] pairs = new int[2 * graph.size];
        int count = 0;
        for (int v = 0; v < graph.size; v++) {
            if (coarseOf[v] < 0) {
                int mate = mate(v, coarseOf, heaviest);
                pairs[2 * count] = v;
                pairs[2 * count + 1] = mate;
                coarseOf[v] = count;
                coarseOf[mate] = count++;
            }
        }
        WeightedGraph coarse = new WeightedGraph(
                new Graph(new int[count + 1], new int[graph.links()]),
                new int[count],
                new int[graph.links()],
                totalWeight);
        int[] places = Graph.filled(count, -1);
        for (int c = 0; c < count; c++) {
            coarse.graph.starts[c + 1] = coarse.graph.starts[c];
            coarse.absorb(this, pairs[2 * c], coarseOf, places);
            if (pairs[2 * c + 1] != pairs[2 * c]) {
                coarse.absorb(this, pairs[2 * c + 1], coarseOf, places);
            }
        }
        return coarse;
    }

    private int mate(int v, int[] coarseOf, int heaviest) {
        int mate = v;
        int best = 0;
        for (int k = graph.starts[v]; k < graph.starts[v + 1]; k++) {
            int other = graph.neighbours[k];
            if (coarseOf[other] < 0 && edgeWeights[k] > best && vertexWeights[v] + vertexWeights[other] <= heaviest) {
                mate = other;
                best = edgeWeights[k];
            }
        }
        return mate;
    }

    private void absorb(WeightedGraph fine, int v, int[] coarseOf, int[] places) {
        int c = coarseOf[v];
        int first = graph.starts[c];
        int end = graph.starts[c + 1];
        vertexWeights[c] += fine.vertexWeights[v];
        for (int k = fine.graph.starts[v]; k < fine.graph.starts[v + 1]; k++) {
            int other = coarseOf[fine.graph.neighbours[k]];
            if (other != c) {
                if (places[other] < first) {
                    places[other] = end;
                    graph.neighbours[end++] = other;
                }
                edgeWeights[places[other]] += fine.edgeWeights[k];
            }
        }
        graph.starts[c + 1] = end;
    }
}
