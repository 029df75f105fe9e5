package dev.romstack.mesh.internal.gmsh;

import dev.romstack.api.InputException;
import dev.romstack.api.Memory;
import dev.romstack.mesh.internal.Triangulation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** What a file of either version says, in its own numbers. Each builder can be taken once. */
final class MshContent {
    /** A triangle's number and those of six nodes. */
    static final int TRIANGLE_LENGTH = 7;

    /** In place of the edge nodes of a first-order triangle. */
    static final long ABSENT = Long.MIN_VALUE;

    /** These builders, the arrays made of them, and the mesh. */
    private static final int BYTES_PER_NODE = 100;

    private static final int BYTES_PER_ELEMENT = 200 + Triangulation.BYTES_PER_TRIANGLE;

    final Path file;
    final LongStream.Builder nodeNumbers = LongStream.builder();

    /** x, y and z of each node. */
    final DoubleStream.Builder coordinates = DoubleStream.builder();

    final LongStream.Builder triangles = LongStream.builder();

    /** For each physical curve, the number, start and end of its lines. */
    final SortedMap<Integer, LongStream.Builder> lines = new TreeMap<>();

    /** Of physical curves. */
    final Map<Integer, String> names = new HashMap<>();

    private long nodes;
    private long elements;

    MshContent(Path file) {
        this.file = file;
    }

    /** Returns the count, unless that many more nodes are beyond the file or the memory. */
    long announceNodes(long count, MshInput in) {
        nodes += in.plausible(count, "nodes");
        requireRoom(in);
        return count;
    }

    long announceElements(long count, MshInput in) {
        elements += in.plausible(count, "elements");
        requireRoom(in);
        return count;
    }

    void readCoordinates(MshInput in) throws IOException {
        for (int axis = 0; axis < 3; axis++) {
            coordinates.add(in.real());
        }
    }

    /** Copies the nodes that the type has. Only lines need their groups; 0 is none, and a sign gives a direction. */
    void addElement(long number, ElementType type, long[] nodeList, int... groups) {
        if (type.dimension == 2) {
            triangles.add(number);
            for (int local = 0; local < TRIANGLE_LENGTH - 1; local++) {
                triangles.add(local < type.nodes ? nodeList[local] : ABSENT);
            }
        } else if (type.dimension == 1) {
            for (int group : groups) {
                if (group != 0) {
                    lines.computeIfAbsent(Math.abs(group), unused -> LongStream.builder())
                            .add(number)
                            .add(nodeList[0])
                            .add(nodeList[1]);
                }
            }
        }
    }

    InputException refuse(String problem) {
        return new InputException(file + ": " + problem);
    }

    private void requireRoom(MshInput in) {
        if (Math.max(nodes, elements) > Triangulation.MAX_TRIANGLES) {
            throw in.refuse("a mesh may have at most " + Triangulation.MAX_TRIANGLES
                    + " nodes, and as many elements. Use a coarser one.");
        }
        Memory.require(
                (double) BYTES_PER_NODE * nodes + (double) BYTES_PER_ELEMENT * elements,
                "Reading " + file,
                "Use a coarser mesh.");
    }
}
