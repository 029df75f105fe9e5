package dev.romstack.mesh.internal.gmsh;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Format 4.1. Nodes and elements come in a block for each entity, and the entity names the physical groups. */
final class Version4 implements Layout {
    private static final int[] NO_GROUPS = {};

    private final MshInput in;
    private final MshContent content;
    private final Map<Integer, int[]> groupsOfCurve = new HashMap<>();

    Version4(MshInput in, MshContent content) {
        this.in = in;
        this.content = content;
    }

    @Override
    public boolean read(String section) throws IOException {
        switch (section) {
            case "$Entities" -> readEntities(false);
            case "$PartitionedEntities" -> readPartitions();
            case "$Nodes" -> readNodes();
            case "$Elements" -> readElements();
            default -> {
                return false;
            }
        }
        return true;
    }

    private void readPartitions() throws IOException {
        content.partitions.declare(in.size());
        for (long ghost = in.plausible(in.size(), "ghost entities"); ghost > 0; ghost--) {
            in.integer();
            in.integer();
        }
        readEntities(true);
    }

    private void readEntities(boolean partitioned) throws IOException {
        long[] counts = new long[4];
        for (int dimension = 0; dimension < counts.length; dimension++) {
            counts[dimension] = in.plausible(in.size(), "entities");
        }
        for (int dimension = 0; dimension < counts.length; dimension++) {
            for (long i = 0; i < counts[dimension]; i++) {
                readEntity(dimension, partitioned);
            }
        }
    }

    private void readEntity(int dimension, boolean partitioned) throws IOException {
        int entity = in.integer();
        int parentDimension = dimension;
        if (partitioned) {
            parentDimension = in.integer();
            in.integer(); // The parent.
            for (int partition : list("partitions")) {
                if (dimension >= 2) {
                    content.partitions.hold(partition);
                } else if (parentDimension > dimension) {
                    content.partitions.mention(partition);
                }
            }
        }
        in.skipReals(dimension == 0 ? 3 : 6);
        int[] groups = list("physical groups");
        if (dimension > 0) {
            list("bounding entities");
        }
        // A cut between partitions is a curve with the groups of the surface that it cuts.
        if (dimension == 1 && parentDimension == 1) {
            groupsOfCurve.put(entity, groups);
        }
    }

    private void readNodes() throws IOException {
        long blocks = in.plausible(in.size(), "blocks");
        long remaining = content.announceNodes(in.size(), in);
        skipRangeOfNumbers();
        for (long block = 0; block < blocks; block++) {
            int dimension = in.integer();
            in.integer(); // The entity.
            int parameters = in.integer() == 0 ? 0 : dimension;
            long count = blockLength(remaining);
            for (long i = 0; i < count; i++) {
                content.addNode(in.size());
            }
            for (long i = 0; i < count; i++) {
                content.readCoordinates(in);
                in.skipReals(parameters);
                in.endRecord();
            }
            remaining -= count;
        }
        requireNone(remaining);
    }

    private void readElements() throws IOException {
        long blocks = in.plausible(in.size(), "blocks");
        long remaining = content.announceElements(in.size(), in);
        skipRangeOfNumbers();
        long[] nodes = new long[ElementType.CURVED_QUADRANGLE.nodes];
        for (long block = 0; block < blocks; block++) {
            in.integer(); // The dimension, which the type gives too.
            int[] groups = groupsOfCurve.getOrDefault(in.integer(), NO_GROUPS);
            ElementType type = ElementType.read(in, content.asPolygons);
            long count = blockLength(remaining);
            for (long i = 0; i < count; i++) {
                long number = in.size();
                for (int local = 0; local < type.nodes; local++) {
                    nodes[local] = in.size();
                }
                in.endRecord();
                content.addElement(number, type, nodes, groups);
            }
            remaining -= count;
        }
        requireNone(remaining);
    }

    private void skipRangeOfNumbers() throws IOException {
        in.size();
        in.size();
    }

    private long blockLength(long most) throws IOException {
        long count = in.size();
        if (count < 0 || count > most) {
            throw in.refuse("a block has " + count + " entries, but only " + most + " of the section's remain. "
                    + MshInput.SAVE_AGAIN);
        }
        return count;
    }

    private void requireNone(long remaining) {
        if (remaining > 0) {
            throw in.refuse("the blocks lack " + remaining + " of the section's entries. " + MshInput.SAVE_AGAIN);
        }
    }

    private int[] list(String things) throws IOException {
        IntStream.Builder items = IntStream.builder();
        for (long i = in.plausible(in.size(), things); i > 0; i--) {
            items.add(in.integer());
        }
        return items.build().toArray();
    }
}
