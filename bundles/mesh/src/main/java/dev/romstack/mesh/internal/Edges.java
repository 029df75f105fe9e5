package dev.romstack.mesh.internal;

import java.util.Arrays;

/**
 * Numbers the edges of triangles. Side 3t + k runs from corner k of triangle t to its next corner, and an edge has the
 * direction of its first side.
 */
public final class Edges {
    public static final int NONE = -1;

    private final int[] corners;

    /** For each vertex, a linked list of the edges of which it is the lower end. */
    private final int[] head;

    private final int[] next;
    private final int[] firstSide;
    private final int[] edgeOfSide;
    private final boolean[] shared;
    private int count;

    /** Keeps the corners, three for each triangle. */
    public Edges(int vertices, int[] corners) {
        this.corners = corners;
        head = new int[vertices];
        Arrays.fill(head, NONE);
        next = new int[corners.length];
        firstSide = new int[corners.length];
        edgeOfSide = new int[corners.length];
        shared = new boolean[corners.length];
        for (int side = 0; side < corners.length; side++) {
            int edge = between(corners[side], corners[following(side)]);
            if (edge == NONE) {
                int lower = Math.min(corners[side], corners[following(side)]);
                edge = count++;
                firstSide[edge] = side;
                next[edge] = head[lower];
                head[lower] = edge;
            } else {
                shared[edge] = true;
            }
            edgeOfSide[side] = edge;
        }
    }

    public int count() {
        return count;
    }

    /** The edge that joins two vertices, in either direction, or {@link #NONE}. */
    public int between(int one, int other) {
        int upper = Math.max(one, other);
        int edge = head[Math.min(one, other)];
        while (edge != NONE && Math.max(start(edge), end(edge)) != upper) {
            edge = next[edge];
        }
        return edge;
    }

    public int ofSide(int side) {
        return edgeOfSide[side];
    }

    public int firstSide(int edge) {
        return firstSide[edge];
    }

    public int start(int edge) {
        return corners[firstSide[edge]];
    }

    public int end(int edge) {
        return corners[following(firstSide[edge])];
    }

    public boolean isBoundary(int edge) {
        return !shared[edge];
    }

    private static int following(int side) {
        return side % 3 == 2 ? side - 2 : side + 1;
    }
}
