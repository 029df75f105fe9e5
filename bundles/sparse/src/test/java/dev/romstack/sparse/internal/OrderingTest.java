package dev.romstack.sparse.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.SparseBuilder;
import dev.romstack.testkit.TestContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Test;

class OrderingTest {
    private final Progress progress = new Progress(new TestContext(), 0);

    @Test
    void minimumDegreeFillsNothingInATree() {
        Random random = new Random(1);
        SparseBuilder builder = new SparseBuilder(500, 500);
        for (int v = 1; v < 500; v++) {
            builder.add(v, random.nextInt(v), 1);
        }
        Graph graph = graph(builder.build());
        assertEquals(2 * 500 - 1, fill(graph, MinimumDegree.order(graph, 500, progress)));
    }

    @Test
    void dissectionStaysWithinGeorgesCountForAGrid() {
        // George, "Nested dissection of a regular finite element mesh": 31/4 k² log₂ k, less terms in k².
        Graph graph = graph(Samples.bilinear(128, 1, 0, 0));
        assertTrue(fill(graph, NestedDissection.order(graph, 2, progress)) < 7.75 * 128 * 128 * 7);
    }

    @Test
    void dissectionBeatsMinimumDegreeInThreeDimensions() {
        Graph graph = graph(Samples.laplacian(22, 22, 22));
        int[] dissected = NestedDissection.order(graph, 2, progress);
        assertTrue(fill(graph, dissected) < fill(graph, MinimumDegree.order(graph, graph.size, progress)));
        assertArrayEquals(dissected, NestedDissection.order(graph, 1, progress));
    }

    @Test
    void aConstraintWaitsForAllOfFewNeighboursButOnlyForMostOfMany() {
        // A full graph of 40 unknowns, of which one constraint touches 6 and another 20.
        SparseBuilder builder = new SparseBuilder(42, 42);
        IntStream.range(0, 40 * 40).forEach(k -> builder.add(k / 40, k % 40, 1));
        IntStream.range(0, 26).forEach(v -> builder.add(v, v < 6 ? 40 : 41, 1));
        boolean[] constraints = new boolean[42];
        Arrays.fill(constraints, 40, 42, true);
        int[] places = Graph.inverse(Ordering.of(graph(builder.build()), constraints, 1, progress).order);
        assertEquals(
                6, IntStream.range(0, 6).filter(v -> places[v] < places[40]).count());
        assertEquals(
                14, IntStream.range(6, 26).filter(v -> places[v] < places[41]).count());
    }

    @Test
    void countsMatchEliminationOnSetsOnRandomGraphs() {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            int size = 210 + random.nextInt(200);
            SparseBuilder builder = new SparseBuilder(size, size);
            for (int k = 0; k < size * seed / 4; k++) {
                builder.add(random.nextInt(size), random.nextInt(size), 1);
            }
            Graph graph = graph(builder.build());
            EliminationTree tree = new EliminationTree(graph, NestedDissection.order(graph, 2, progress), progress);
            assertArrayEquals(
                    IntStream.range(0, size).toArray(),
                    Arrays.stream(tree.order).sorted().toArray());
            assertArrayEquals(eliminate(graph, tree.order), tree.counts);
        }
    }

    private static int[] eliminate(Graph graph, int[] order) {
        int[] positions = Graph.inverse(order);
        BitSet[] columns = new BitSet[graph.size];
        int[] counts = new int[graph.size];
        for (int j = 0; j < graph.size; j++) {
            columns[j] = new BitSet();
            for (int k = graph.starts[order[j]]; k < graph.starts[order[j] + 1]; k++) {
                columns[j].set(positions[graph.neighbours[k]]);
            }
            for (int earlier = 0; earlier < j; earlier++) {
                if (columns[earlier].get(j)) {
                    columns[j].or(columns[earlier]);
                }
            }
            columns[j].clear(0, j + 1);
            counts[j] = 1 + columns[j].cardinality();
        }
        return counts;
    }

    private int fill(Graph graph, int[] order) {
        return Arrays.stream(new EliminationTree(graph, order, progress).counts).sum();
    }

    private static Graph graph(Matrix matrix) {
        return Graph.of(Pattern.of(matrix), IntStream.range(0, matrix.numRows()).toArray());
    }
}
