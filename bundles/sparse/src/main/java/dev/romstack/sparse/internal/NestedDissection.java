package dev.romstack.sparse.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;

/** Orders each separator after the two sides that it separates, and the smallest parts by minimum degree. */
final class NestedDissection {
    private static final int LEAF = 200;

    /** Vertices that take the places from {@code first} on. */
    private record Part(int first, int count) {}

    private final Graph graph;
    private final Progress progress;
    private final int[] order;

    private NestedDissection(Graph graph, Progress progress) {
        this.graph = graph;
        this.progress = progress;
        order = IntStream.range(0, graph.size).toArray();
    }

    static int[] order(Graph graph, int threads, Progress progress) {
        NestedDissection dissection = new NestedDissection(graph, progress);
        progress.begin(
                "Dissecting a sparse matrix", graph.size * (2 + Math.log1p(graph.size / (double) LEAF) / Math.log(2)));
        int[][] scratch = new int[threads][];
        Arrays.setAll(scratch, thread -> Graph.filled(graph.size, -1));
        Queue<Part> level = new ConcurrentLinkedQueue<>(List.of(new Part(0, graph.size)));
        while (!level.isEmpty()) {
            Queue<Part> parts = level;
            Queue<Part> halves = new ConcurrentLinkedQueue<>();
            progress.inParallel(Math.min(threads, parts.size()), thread -> {
                for (Part part = parts.poll(); part != null; part = parts.poll()) {
                    dissection.divide(part, halves, scratch[thread]);
                }
            });
            level = halves;
        }
        return dissection.order;
    }

    private void divide(Part part, Queue<Part> halves, int[] local) {
        int[] vertices = Arrays.copyOfRange(order, part.first, part.first + part.count);
        if (part.count > LEAF) {
            byte[] sides = Separator.of(graph.among(vertices, local), progress);
            int[] next = new int[4];
            for (byte side : sides) {
                next[side + 1]++;
            }
            if (Math.min(next[1], next[2]) > part.count / 20) {
                halves.add(new Part(part.first, next[1]));
                halves.add(new Part(part.first + next[1], next[2]));
                Graph.accumulate(next);
                for (int i = 0; i < part.count; i++) {
                    order[part.first + next[sides[i]]++] = vertices[i];
                }
                progress.advance(part.count);
                return;
            }
        }
        int[] leafOrder = MinimumDegree.order(graph.among(withHalo(vertices, local), local), part.count, progress);
        for (int i = 0; i < part.count; i++) {
            order[part.first + i] = vertices[leafOrder[i]];
        }
    }

    /** Appends the neighbours in the separators around a leaf, without which degrees at its edge would look small. */
    private int[] withHalo(int[] vertices, int[] local) {
        int most = vertices.length;
        for (int v : vertices) {
            local[v] = 0;
            most += graph.degree(v);
        }
        int[] all = Arrays.copyOf(vertices, most);
        int count = vertices.length;
        for (int v : vertices) {
            for (int k = graph.starts[v]; k < graph.starts[v + 1]; k++) {
                if (local[graph.neighbours[k]] < 0) {
                    local[graph.neighbours[k]] = 0;
                    all[count++] = graph.neighbours[k];
                }
            }
        }
        for (int i = 0; i < count; i++) {
            local[all[i]] = -1;
        }
        return Arrays.copyOf(all, count);
    }
}
