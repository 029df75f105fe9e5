package dev.romstack.mesh.internal.gmsh;

import dev.romstack.api.Context;
import java.util.SortedSet;
import java.util.TreeSet;

/** Tells a partitioned mesh that was saved whole from one of the files of a split mesh. */
final class Partitions {
    /** Those that have surfaces in this file. A partition of a whole mesh may be empty. */
    private final SortedSet<Integer> held = new TreeSet<>();

    /** Those that border on what this file holds. */
    private final SortedSet<Integer> mentioned = new TreeSet<>();

    /** 0 in format 2.2, which does not say. */
    private long declared;

    void declare(long count) {
        declared = count;
    }

    void hold(int partition) {
        if (partition > 0) {
            held.add(partition);
        }
    }

    void mention(int partition) {
        if (partition > 0) {
            mentioned.add(partition);
        }
    }

    /** Gmsh numbers the nodes of a whole mesh without gaps, and keeps those numbers in the files of its parts. */
    void requireWhole(boolean lacksNodes, MshContent content, Context context) {
        if (held.isEmpty()) {
            return;
        }
        boolean single = held.size() == 1;
        boolean part = !held.containsAll(mentioned)
                || (single && Math.max(declared, held.last()) > 1)
                || (lacksNodes && (declared > 0 ? held.size() < declared : single || held.size() < held.last()));
        String remedy = "Save the whole mesh in one file, without -part_split or Mesh.PartitionSplitMeshFiles.";
        if (part) {
            throw content.refuse("this is only a part of a mesh: it holds "
                    + (single ? "partition " + held.first() : held.size() + " partitions")
                    + (declared > 0 ? " of " + declared : " of several") + ". " + remedy);
        }
        if (single && declared == 0) {
            context.warn(content.file + ": all elements belong to partition 1. If there are other partitions, this "
                    + "is not the whole domain. " + remedy);
        }
    }
}
