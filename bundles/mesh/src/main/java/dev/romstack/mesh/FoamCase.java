package dev.romstack.mesh;

import dev.romstack.api.Context;
import dev.romstack.api.SnapshotSource;
import dev.romstack.api.TimeRange;
import dev.romstack.mesh.internal.foam.CaseFolder;
import dev.romstack.mesh.internal.foam.FoamSnapshots;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Reads OpenFOAM cases. A case is named by its folder or by a {@code .foam} file in it. */
public final class FoamCase {
    private FoamCase() {}

    /** Whether the path is laid out as a case, complete or not. */
    public static boolean isCase(Path path) {
        return CaseFolder.isCase(path);
    }

    /**
     * A cell field at every time that has it, with trapezoid weights and the cell volumes as mass matrix. A state holds
     * the components of the first cell, then those of the second, and so on. The source is also
     * {@link dev.romstack.api.Spatial}.
     *
     * @param field such as "U", or "fluid/U" in a region; may be empty if the case has only one
     * @throws dev.romstack.api.InputException if the case is incomplete or damaged, or the field is no cell field
     */
    public static SnapshotSource snapshots(Path path, Optional<String> field, Context context) {
        return snapshots(List.of(path), field, TimeRange.ALL, context);
    }

    /**
     * The same for the times in a range, of one case after another. Each case has its own trapezoid weights.
     *
     * @param cases at least one
     * @throws dev.romstack.api.InputException also if the meshes differ, or a case has no time in the range
     */
    public static SnapshotSource snapshots(List<Path> cases, Optional<String> field, TimeRange range, Context context) {
        return FoamSnapshots.of(cases, field, range, context);
    }
}
