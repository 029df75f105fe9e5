package dev.romstack.sparse.internal;

/** The dependencies among the columns of a Cholesky factor, and their lengths. Columns are numbered in postorder. */
final class EliminationTree {
    static final int ROOT = -1;

    /** The vertex that each column eliminates. */
    final int[] order;

    final int[] parents;

    /** The entries of each column, the diagonal included. */
    final int[] counts;

    private final Graph graph;

    EliminationTree(Graph graph, int[] given, Progress progress) {
        this.graph = graph;
        int size = graph.size;
        order = new int[size];
        parents = new int[size];
        counts = new int[size];
        int[] givenParents = new int[size];
        int[] ancestors = new int[size];
        int[] positions = Graph.inverse(given);
        for (int column = 0; column < size; column++) {
            adoptRoots(column, given[column], positions, givenParents, ancestors);
        }
        progress.advance(0);
        int[] firstDescendants = postorder(given, givenParents);
        count(firstDescendants);
        progress.advance(0);
    }

    /** The additions and multiplications of a symmetric factorisation. */
    double operations() {
        double sum = 0;
        for (int count : counts) {
            sum += (double) count * count;
        }
        return sum;
    }

    /** Liu's algorithm, with path compression. */
    private void adoptRoots(int column, int vertex, int[] positions, int[] parentOf, int[] ancestors) {
        parentOf[column] = ROOT;
        ancestors[column] = column;
        for (int k = graph.starts[vertex]; k < graph.starts[vertex + 1]; k++) {
            for (int node = positions[graph.neighbours[k]]; node < column; ) {
                int above = ancestors[node];
                ancestors[node] = column;
                if (above == node) {
                    parentOf[node] = column;
                    break;
                }
                node = above;
            }
        }
    }

    /** Renumbers so that every subtree is a range, and returns where each range starts. */
    private int[] postorder(int[] given, int[] givenParents) {
        int size = given.length;
        int[] sizes = new int[size];
        for (int node = 0; node < size; node++) {
            sizes[node]++;
            if (givenParents[node] != ROOT) {
                sizes[givenParents[node]] += sizes[node];
            }
        }
        int[] renumbered = new int[size];
        int[] lastFree = new int[size];
        int[] firstDescendants = new int[size];
        int lastForRoots = size - 1;
        for (int node = size - 1; node >= 0; node--) {
            int parent = givenParents[node];
            int place = parent == ROOT ? lastForRoots : lastFree[parent];
            if (parent == ROOT) {
                lastForRoots -= sizes[node];
            } else {
                lastFree[parent] -= sizes[node];
            }
            renumbered[node] = place;
            lastFree[node] = place - 1;
            order[place] = given[node];
            parents[place] = parent == ROOT ? ROOT : renumbered[parent];
            firstDescendants[place] = place - sizes[node] + 1;
        }
        return firstDescendants;
    }

    /** Gilbert, Ng and Peyton's method: each row's subtree adds one at its leaves and takes one where they meet. */
    private void count(int[] firstDescendants) {
        int size = order.length;
        int[] positions = Graph.inverse(order);
        int[] lastLeaves = Graph.filled(size, -1);
        int[] sets = Graph.filled(size, ROOT);
        for (int column = 0; column < size; column++) {
            countLeaves(column, firstDescendants[column], positions, lastLeaves, sets);
            sets[column] = parents[column];
        }
        for (int column = 0; column < size; column++) {
            if (parents[column] != ROOT) {
                counts[parents[column]] += counts[column] - 1;
            }
        }
    }

    private void countLeaves(int column, int firstDescendant, int[] positions, int[] lastLeaves, int[] sets) {
        counts[column] += firstDescendant == column ? 1 : 0;
        for (int k = graph.starts[order[column]]; k < graph.starts[order[column] + 1]; k++) {
            int row = positions[graph.neighbours[k]];
            if (row > column && lastLeaves[row] < firstDescendant) {
                counts[column]++;
                if (lastLeaves[row] >= 0) {
                    counts[representative(lastLeaves[row], sets)]--;
                }
                lastLeaves[row] = column;
            }
        }
    }

    private static int representative(int member, int[] sets) {
        int top = member;
        while (sets[top] != ROOT) {
            top = sets[top];
        }
        for (int node = member; node != top; ) {
            int above = sets[node];
            sets[node] = top;
            node = above;
        }
        return top;
    }
}
