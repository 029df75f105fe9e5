package dev.romstack.sparse.internal;

import java.util.Arrays;

/** An undirected graph without loops, as lists of neighbours. The last list may be followed by unused room. */
final class Graph {
    final int size;
    final int[] starts;
    final int[] neighbours;

    Graph(int[] starts, int[] neighbours) {
        this.size = starts.length - 1;
        this.starts = starts;
        this.neighbours = neighbours;
    }

    /** The graph of B + Bᵀ, where B has row i of the pattern as its row {@code vertexOfRow[i]}. */
    static Graph of(Pattern pattern, int[] vertexOfRow) {
        int size = pattern.size;
        int[] rowStarts = new int[size + 2];
        for (int k = 0; k < pattern.entries(); k++) {
            rowStarts[vertexOfRow[pattern.rows[k]] + 2]++;
        }
        accumulate(rowStarts);
        int[] columns = new int[pattern.entries()];
        for (int column = 0; column < size; column++) {
            transposeColumn(pattern, column, vertexOfRow, rowStarts, columns);
        }
        int[] starts = new int[size + 1];
        int[] neighbours = new int[pattern.entries()];
        int[] seen = new int[size];
        for (int v = 0; v < size; v++) {
            long most = (long) starts[v] + rowStarts[v + 1] - rowStarts[v] + pattern.starts[v + 1] - pattern.starts[v];
            if (most > neighbours.length) {
                long room = most + (long) (1.1 * starts[v] * (size - v) / (v + 1.0));
                neighbours = Arrays.copyOf(neighbours, Math.toIntExact(Math.min(room, 2L * pattern.entries())));
            }
            int count = starts[v];
            seen[v] = v + 1;
            for (int k = rowStarts[v]; k < rowStarts[v + 1]; k++) {
                count = addOnce(columns[k], v + 1, seen, neighbours, count);
            }
            for (int k = pattern.starts[v]; k < pattern.starts[v + 1]; k++) {
                count = addOnce(vertexOfRow[pattern.rows[k]], v + 1, seen, neighbours, count);
            }
            starts[v + 1] = count;
        }
        return new Graph(starts, neighbours);
    }

    /** Turns counts into their running sums. */
    static void accumulate(int[] counts) {
        for (int i = 1; i < counts.length; i++) {
            counts[i] += counts[i - 1];
        }
    }

    static int[] inverse(int[] permutation) {
        int[] inverse = new int[permutation.length];
        for (int i = 0; i < permutation.length; i++) {
            inverse[permutation[i]] = i;
        }
        return inverse;
    }

    static int[] filled(int length, int value) {
        int[] array = new int[length];
        Arrays.fill(array, value);
        return array;
    }

    private static void transposeColumn(Pattern pattern, int column, int[] vertexOfRow, int[] next, int[] columns) {
        for (int k = pattern.starts[column]; k < pattern.starts[column + 1]; k++) {
            columns[next[vertexOfRow[pattern.rows[k]] + 1]++] = column;
        }
    }

    private static int addOnce(int vertex, int stamp, int[] seen, int[] list, int count) {
        if (seen[vertex] == stamp) {
            return count;
        }
        seen[vertex] = stamp;
        list[count] = vertex;
        return count + 1;
    }

    int degree(int vertex) {
        return starts[vertex + 1] - starts[vertex];
    }

    /** Twice the number of edges. */
    int links() {
        return starts[size];
    }

    /**
     * The graph among some vertices, numbered in their order.
     *
     * @param local all −1, before and after
     */
    Graph among(int[] vertices, int[] local) {
        int most = 0;
        for (int i = 0; i < vertices.length; i++) {
            local[vertices[i]] = i;
            most += degree(vertices[i]);
        }
        int[] newStarts = new int[vertices.length + 1];
        int[] kept = new int[most];
        int count = 0;
        for (int i = 0; i < vertices.length; i++) {
            for (int k = starts[vertices[i]]; k < starts[vertices[i] + 1]; k++) {
                if (local[neighbours[k]] >= 0) {
                    kept[count++] = local[neighbours[k]];
                }
            }
            newStarts[i + 1] = count;
        }
        for (int vertex : vertices) {
            local[vertex] = -1;
        }
        return new Graph(newStarts, kept);
    }
}
