package dev.romstack.mesh.internal.gmsh;

import java.io.IOException;

/** Format 2.2. An element names one physical group, and is repeated for each further one. */
final class Version2 implements Layout {
    private static final int OWNER_TAG = 3;

    private final MshInput in;
    private final MshContent content;
    private final long[] nodes = new long[ElementType.CURVED_QUADRANGLE.nodes];

    Version2(MshInput in, MshContent content) {
        this.in = in;
        this.content = content;
    }

    @Override
    public boolean read(String section) throws IOException {
        switch (section) {
            case "$Nodes" -> readNodes(false);
            case "$ParametricNodes" -> readNodes(true);
            case "$Elements" -> readElements();
            default -> {
                return false;
            }
        }
        return true;
    }

    private void readNodes(boolean parametric) throws IOException {
        long count = content.announceNodes(in.textLong(), in);
        in.endLine();
        for (long i = 0; i < count; i++) {
            content.addNode(number());
            content.readCoordinates(in);
            if (parametric) {
                int dimension = in.integer();
                in.integer(); // The entity.
                in.skipReals(dimension < 3 ? dimension : 0);
            }
            in.endRecord();
        }
    }

    private void readElements() throws IOException {
        long remaining = content.announceElements(in.textLong(), in);
        in.endLine();
        while (remaining > 0) {
            if (in.isBinary()) {
                remaining -= readBlock(remaining);
            } else {
                readElement(number(), ElementType.read(in, content.asPolygons), in.integer());
                remaining--;
            }
        }
    }

    private int readBlock(long most) throws IOException {
        ElementType type = ElementType.read(in, content.asPolygons);
        int count = in.integer();
        int tags = in.integer();
        if (count < 0 || count > most) {
            throw in.refuse("a block has " + count + " elements, but " + most + " remain. " + MshInput.SAVE_AGAIN);
        }
        for (int i = 0; i < count; i++) {
            readElement(number(), type, tags);
        }
        return count;
    }

    private void readElement(long number, ElementType type, int tags) throws IOException {
        in.plausible(tags, "tags");
        int group = tags > 0 ? in.integer() : 0;
        for (int tag = 1; tag < tags; tag++) {
            // After the entity come the number of partitions, the owner, and those that have the element as a ghost.
            int value = in.integer();
            if (tag == OWNER_TAG && type.dimension == 2) {
                content.partitions.hold(value);
            } else if (tag > OWNER_TAG) {
                content.partitions.mention(-value);
            }
        }
        for (int local = 0; local < type.nodes; local++) {
            nodes[local] = number();
        }
        in.endRecord();
        content.addElement(number, type, nodes, group);
    }

    private long number() throws IOException {
        return in.isBinary() ? in.integer() : in.textLong();
    }
}
