package dev.romstack.mesh.internal.gmsh;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.Memory;
import dev.romstack.mesh.internal.Triangulation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** What a file of either version says, in its own numbers. Each builder can be taken once. */
final class MshContent {
    /** A surface element's number and those of six nodes. */
    static final int SURFACE_LENGTH = 7;

    /** In place of the nodes that an element lacks, or that are not needed. */
    static final long ABSENT = Long.MIN_VALUE;

    /** These builders, the arrays made of them, and the mesh. */
    private static final int BYTES_PER_NODE = 100;

    private static final int BYTES_PER_ELEMENT = 200 + Triangulation.BYTES_PER_TRIANGLE;

    final Path file;

    /** Whether quadrangles are read too, and only the corners of every element. */
    final boolean asPolygons;

    final LongStream.Builder nodeNumbers = LongStream.builder();
    final Partitions partitions = new Partitions();

    /** x, y and z of each node. */
    final DoubleStream.Builder coordinates = DoubleStream.builder();

    private final LongStream.Builder surfaces = LongStream.builder();

    /** For each physical curve, the number, start and end of its lines. */
    private final SortedMap<Integer, LongStream.Builder> lines = new TreeMap<>();

    /** Of physical curves. */
    final Map<Integer, String> names = new HashMap<>();

    private long nodes;
    private long elements;
    private long highestNode;

    MshContent(Path file, boolean asPolygons) {
        this.asPolygons = asPolygons;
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

    void addNode(long number) {
        nodeNumbers.add(number);
        highestNode = Math.max(highestNode, number);
    }

    void requireWhole(Context context) {
        partitions.requireWhole(highestNode > nodes, this, context);
    }

    void readCoordinates(MshInput in) throws IOException {
        for (int axis = 0; axis < 3; axis++) {
            coordinates.add(in.real());
        }
    }

    /** Copies the nodes that the type has. Only lines need their groups; 0 is none, and a sign gives a direction. */
    void addElement(long number, ElementType type, long[] nodeList, int... groups) {
        if (type.dimension == 2) {
            surfaces.add(number);
            int kept = asPolygons ? type.corners : type.nodes;
            for (int local = 0; local < SURFACE_LENGTH - 1; local++) {
                surfaces.add(local < kept ? nodeList[local] : ABSENT);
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

    /** {@link #SURFACE_LENGTH} numbers for each of at least one element. */
    long[] takeSurfaces() {
        long[] listed = surfaces.build().toArray();
        if (listed.length == 0) {
            throw refuse("it has no triangles" + (asPolygons ? " or quadrangles" : "")
                    + ". Once there is a physical group, Gmsh saves only the elements "
                    + "of such groups: add a Physical Surface to the geometry, and run: gmsh -2 FILE.geo");
        }
        return listed;
    }

    /** The number, start and end of the lines of each physical curve that has any, by name or else by number. */
    Map<String, long[]> takeGroups(Context context) {
        TreeSet<Integer> numbers = new TreeSet<>(lines.keySet());
        numbers.addAll(names.keySet());
        Map<String, long[]> groups = new LinkedHashMap<>();
        for (int number : numbers) {
            String name = names.getOrDefault(number, Integer.toString(number));
            if (!names.containsKey(number) && names.containsValue(name)) {
                throw refuse("'" + name + "' is the name of one physical curve and the number of another, "
                        + "which has no name. Give both a name of their own.");
            }
            LongStream.Builder members = lines.get(number);
            if (members == null) {
                context.warn(file + ": the group '" + name + "' has no lines, and is left out. "
                        + "Format 2.2 loses all groups if saved with -save_all or Mesh.SaveAll.");
            } else {
                LongStream namesakes = LongStream.of(groups.getOrDefault(name, new long[0]));
                groups.put(name, LongStream.concat(namesakes, members.build()).toArray());
            }
        }
        return groups;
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
