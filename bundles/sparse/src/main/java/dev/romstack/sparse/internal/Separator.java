package dev.romstack.sparse.internal;

import java.util.Arrays;

/**
 * Splits a graph into two sides and a small set of vertices between them, on several levels as in Karypis and Kumar, "A
 * fast and high quality multilevel scheme for partitioning irregular graphs".
 */
final class Separator {
    static final byte BETWEEN = 2;

    private static final int COARSEST = 100;
    private static final int SEEDS = 6;
    private static final int MOST_PASSES = 12;
    private static final double LARGEST_SIDE = 0.62;

    private final Graph graph;
    private final int[] weights;
    private final int total;
    private final byte[] sides;
    private final int[] sideWeights = new int[3];
    private final int[] gains;

    /** The vertices that changed sides in this pass: v for one that left the separator, ~v for one that joined. */
    private final int[] moves;

    private int moved;
    private long[] heap = new long[64];
    private int queued;

    private Separator(WeightedGraph level, byte[] sides) {
        graph = level.graph;
        weights = level.vertexWeights;
        total = level.totalWeight;
        this.sides = sides;
        gains = new int[graph.size];
        moves = new int[2 * graph.size];
        for (int v = 0; v < graph.size; v++) {
            sideWeights[sides[v]] += weights[v];
        }
    }

    /** For each vertex 0, 1 or {@link #BETWEEN}. */
    static byte[] of(Graph graph, Progress progress) {
        return split(WeightedGraph.of(graph), progress).sides;
    }

    private static Separator split(WeightedGraph level, Progress progress) {
        progress.advance(0);
        int size = level.graph.size;
        if (size > COARSEST) {
            int[] coarseOf = new int[size];
            WeightedGraph coarse = level.coarsen(coarseOf, 2 + 3 * (level.totalWeight / COARSEST));
            if (coarse.graph.size < 0.9 * size) {
                byte[] coarseSides = split(coarse, progress).sides;
                byte[] sides = new byte[size];
                for (int v = 0; v < size; v++) {
                    sides[v] = coarseSides[coarseOf[v]];
                }
                return new Separator(level, sides).refine(progress);
            }
        }
        Separator best = new Separator(level, grow(level, 0)).refine(progress);
        for (int seed = 1; seed < SEEDS; seed++) {
            Separator other = new Separator(level, grow(level, (int) ((long) seed * size / SEEDS))).refine(progress);
            best = other.cost() < best.cost() ? other : best;
        }
        return best;
    }

    /** Grows side 0 breadth first; the queue is the separator. */
    private static byte[] grow(WeightedGraph level, int seed) {
        Graph graph = level.graph;
        byte[] sides = new byte[graph.size];
        Arrays.fill(sides, (byte) 1);
        int[] queue = new int[graph.size];
        int tail = 0;
        int unvisited = seed;
        long lead = -level.totalWeight;
        for (int head = 0; lead < 0; head++) {
            if (head == tail) {
                while (sides[unvisited] != 1) {
                    unvisited = (unvisited + 1) % graph.size;
                }
                queue[tail++] = unvisited;
                lead += level.vertexWeights[unvisited];
            }
            int v = queue[head];
            sides[v] = 0;
            lead += level.vertexWeights[v];
            for (int k = graph.starts[v]; k < graph.starts[v + 1]; k++) {
                int other = graph.neighbours[k];
                if (sides[other] == 1) {
                    sides[other] = BETWEEN;
                    queue[tail++] = other;
                    lead += level.vertexWeights[other];
                }
            }
        }
        return sides;
    }

    /** The separator's weight, with a mild penalty on imbalance. */
    private double cost() {
        double imbalance = (double) (sideWeights[0] - sideWeights[1]) / total;
        return (sideWeights[BETWEEN] + 1) * (1 + imbalance * imbalance);
    }

    private Separator refine(Progress progress) {
        int side = sideWeights[0] < sideWeights[1] ? 0 : 1;
        for (int pass = 0, failures = 0; pass < MOST_PASSES && failures < 2; pass++) {
            failures = pushTowards((byte) ((side + pass) % 2)) ? 0 : failures + 1;
            progress.advance(0);
        }
        return this;
    }

    /** Moves vertices from the separator to one side, best first and also uphill, then returns to the best state. */
    private boolean pushTowards(byte side) {
        byte opposite = (byte) (1 - side);
        queued = 0;
        moved = 0;
        for (int v = 0; v < graph.size; v++) {
            if (sides[v] == BETWEEN) {
                enqueue(v, opposite);
            }
        }
        int patience = Math.min(3 * queued, 400);
        double best = cost();
        int bestMoves = 0;
        for (int futile = 0; queued > 0 && futile < patience; ) {
            int v = dequeue();
            if (sides[v] == BETWEEN && sideWeights[side] + weights[v] <= LARGEST_SIDE * total) {
                leave(v, side, opposite);
                futile++;
                if (cost() < best) {
                    best = cost();
                    bestMoves = moved;
                    futile = 0;
                }
            }
        }
        while (moved > bestMoves) {
            int move = moves[--moved];
            place(move < 0 ? ~move : move, move < 0 ? opposite : BETWEEN);
        }
        return bestMoves > 0;
    }

    private void leave(int v, byte side, byte opposite) {
        place(v, side);
        moves[moved++] = v;
        for (int k = graph.starts[v]; k < graph.starts[v + 1]; k++) {
            int joining = graph.neighbours[k];
            if (sides[joining] == opposite) {
                place(joining, BETWEEN);
                moves[moved++] = ~joining;
                enqueue(joining, opposite);
                for (int j = graph.starts[joining]; j < graph.starts[joining + 1]; j++) {
                    int other = graph.neighbours[j];
                    if (sides[other] == BETWEEN) {
                        // Gains only rise, so the outdated entry comes up after this one.
                        gains[other] += weights[joining];
                        push(other);
                    }
                }
            }
        }
    }

    private void place(int v, byte side) {
        sideWeights[sides[v]] -= weights[v];
        sideWeights[side] += weights[v];
        sides[v] = side;
    }

    private void enqueue(int v, byte opposite) {
        int gain = weights[v];
        for (int k = graph.starts[v]; k < graph.starts[v + 1]; k++) {
            gain -= sides[graph.neighbours[k]] == opposite ? weights[graph.neighbours[k]] : 0;
        }
        gains[v] = gain;
        push(v);
    }

    private void push(int v) {
        if (queued == heap.length) {
            heap = Arrays.copyOf(heap, 2 * queued);
        }
        long key = (long) gains[v] << 32 | v;
        int hole = queued++;
        for (; hole > 0 && heap[(hole - 1) / 2] < key; hole = (hole - 1) / 2) {
            heap[hole] = heap[(hole - 1) / 2];
        }
        heap[hole] = key;
    }

    private int dequeue() {
        int top = (int) heap[0];
        long key = heap[--queued];
        int hole = 0;
        for (int child = 1; child < queued; child = 2 * hole + 1) {
            int larger = child + 1 < queued && heap[child + 1] > heap[child] ? child + 1 : child;
            if (heap[larger] <= key) {
                break;
            }
            heap[hole] = heap[larger];
            hole = larger;
        }
        heap[hole] = key;
        return top;
    }
}
