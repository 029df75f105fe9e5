package dev.romstack.mesh.internal;

import dev.romstack.api.InputException;
import dev.romstack.api.Memory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** The arrays of a mesh of six-node triangles. They are shared: only who builds the mesh may modify them. */
public final class Triangulation {
    /** Keeps six indices per triangle within one array. */
    public static final int MAX_TRIANGLES = 300_000_000;

    /** These arrays, and the table of edges that builds them. */
    public static final int BYTES_PER_TRIANGLE = 120;

    public final int vertices;

    /** x and y of one node after another. The node on edge e is {@code vertices + e}. */
    public final double[] points;

    /** Six for each triangle. */
    public final int[] nodes;

    /** Start, end and middle of each edge. */
    public final int[] boundary;

    /** Likewise, by name. */
    public final Map<String, int[]> groups = new LinkedHashMap<>();

    /** Straight triangles. {@code corners} are counter-clockwise, and {@code edges} are theirs. */
    public Triangulation(double[] vertexPoints, int[] corners, Edges edges) {
        vertices = vertexPoints.length / 2;
        points = Arrays.copyOf(vertexPoints, 2 * (vertices + edges.count()));
        for (int edge = 0; edge < edges.count(); edge++) {
            for (int axis = 0; axis < 2; axis++) {
                points[2 * (vertices + edge) + axis] =
                        (points[2 * edges.start(edge) + axis] + points[2 * edges.end(edge) + axis]) / 2;
            }
        }
        nodes = new int[2 * corners.length];
        for (int side = 0; side < corners.length; side++) {
            int place = side / 3 * 6 + side % 3;
            nodes[place] = corners[side];
            nodes[place + 3] = vertices + edges.ofSide(side);
        }
        boundary = nodesOf(edges, IntStream.range(0, edges.count()).filter(edges::isBoundary));
    }

    public static Triangulation unitSquare(int cells) {
        int most = (int) Math.sqrt(MAX_TRIANGLES / 2.0);
        if (cells < 1 || cells > most) {
            throw new InputException("A square needs from 1 to " + most + " cells per side, not " + cells + ".");
        }
        Memory.require(
                2.0 * cells * cells * BYTES_PER_TRIANGLE, "A square of " + cells + " cells per side", "Use fewer.");
        int row = cells + 1;
        double[] points = new double[2 * row * row];
        Arrays.setAll(points, i -> (double) (i % 2 == 0 ? i / 2 % row : i / 2 / row) / cells);
        int[] offsets = {0, 1, row + 1, 0, row + 1, row};
        int[] corners = new int[6 * cells * cells];
        Arrays.setAll(corners, i -> i / 6 / cells * row + i / 6 % cells + offsets[i % 6]);
        Edges edges = new Edges(row * row, corners);
        Triangulation square = new Triangulation(points, corners, edges);
        square.addGroup("left", edges, side(edges, cells, 0, row));
        square.addGroup("right", edges, side(edges, cells, cells, row));
        square.addGroup("bottom", edges, side(edges, cells, 0, 1));
        square.addGroup("top", edges, side(edges, cells, cells * row, 1));
        return square;
    }

    public void addGroup(String name, Edges edges, IntStream members) {
        groups.put(name, nodesOf(edges, members));
    }

    public int triangles() {
        return nodes.length / 6;
    }

    /** The x (axis 0) or y (1) of one of a triangle's six nodes. */
    public double coordinate(int triangle, int local, int axis) {
        return points[2 * nodes[6 * triangle + local] + axis];
    }

    private int[] nodesOf(Edges edges, IntStream members) {
        return members.flatMap(edge -> IntStream.of(edges.start(edge), edges.end(edge), vertices + edge))
                .toArray();
    }

    private static IntStream side(Edges edges, int cells, int first, int stride) {
        return IntStream.range(0, cells).map(k -> edges.between(first + k * stride, first + (k + 1) * stride));
    }
}
