package dev.romstack.mesh.internal.foam;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.Memory;
import dev.romstack.mesh.internal.PolyMesh;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Reads a polyMesh folder, and checks that its files fit together. */
final class MeshFiles {
    private static final String REMEDY = " Check that the mesh's files belong together, and run checkMesh.";

    /** The corners, owner, neighbour and share of the points of a face, with room for copies. */
    private static final int BYTES_PER_FACE = 64;

    @SuppressWarnings("ArrayRecordComponent") // Handed on, never compared.
    private record Faces(int[] starts, int[] points) {}

    private final Path folder;
    private final Context context;

    MeshFiles(Path folder, Context context) {
        this.folder = folder;
        this.context = context;
    }

    PolyMesh read() {
        double[] points = read("points", 0, MeshFiles::points);
        Faces faces = read("faces", 0.3, MeshFiles::faces);
        int[] owner = labels("owner", 0.7);
        int[] neighbour = labels("neighbour", 0.85);
        int count = faces.starts().length - 1;
        if (count == 0 || owner.length != count || neighbour.length > count) {
            throw new InputException(folder + ": there are " + count + " faces, " + owner.length + " owners and "
                    + neighbour.length + " neighbours, but each face needs one owner and at most one neighbour."
                    + REMEDY);
        }
        requireBelow("faces", faces.points(), points.length / 3, "point");
        // A cell has more than two faces, and a face at most two cells.
        requireBelow("owner", owner, count, "cell");
        requireBelow("neighbour", neighbour, count, "cell");
        PolyMesh mesh = new PolyMesh(points, faces.starts(), faces.points(), owner, neighbour);
        if (hasProcessorPatch(mesh) || isInProcessorFolder()) {
            throw new InputException(folder + " is one processor's share of a decomposed mesh, not the whole domain. "
                    + "Give the case that holds all processor folders, or join them with reconstructPar.");
        }
        return mesh;
    }

    private boolean hasProcessorPatch(PolyMesh mesh) {
        try {
            return patches(mesh).stream()
                    .anyMatch(patch -> patch.type().startsWith("processor") && patch.end() > patch.start());
        } catch (InputException unreadable) {
            // Snapshots need no patches, and whoever does need them reports the fault.
            return false;
        }
    }

    /** A share of a mesh in separate pieces may touch no other share. */
    private boolean isInProcessorFolder() {
        return FoamFile.find(folder.resolve("cellProcAddressing")).isPresent()
                && Stream.of("../..", "../../..")
                        .anyMatch(up -> CaseFolder.isProcessor(
                                folder.toAbsolutePath().resolve(up).normalize()));
    }

    List<BoundaryFile.Patch> patches(PolyMesh mesh) {
        return read("boundary", 0.95, file -> BoundaryFile.parse(file.tokens, mesh.internalFaces(), mesh.faces()));
    }

    int[] labels(String name, double progress) {
        return read(name, progress, file -> new Lists(file).labels());
    }

    private <T> T read(String name, double progress, FoamFile.Parser<T> parser) {
        Path path = FoamFile.find(folder.resolve(name))
                .orElseThrow(() -> new InputException(
                        folder.resolve(name) + " is missing. Copy the whole polyMesh folder, or mesh the case again."));
        context.dependOn(path);
        return FoamFile.read(path, file -> {
            file.characters.onRead(() -> context.progress("Reading the mesh", progress));
            T content = parser.parse(file);
            file.confirmGuess();
            file.characters.drain();
            return content;
        });
    }

    private static double[] points(FoamFile file) throws IOException {
        Lists lists = new Lists(file);
        double[] points = new double[3 * lists.length(3)];
        lists.numbers(points, 0, points.length / 3, 3);
        return points;
    }

    private static Faces faces(FoamFile file) throws IOException {
        Lists lists = new Lists(file);
        Faces faces = file.type().equals("faceCompactList")
                ? new Faces(lists.labels(), lists.labels())
                : separateFaces(file.tokens, lists);
        int[] starts = faces.starts();
        if (starts.length == 0 || starts[0] != 0 || starts[starts.length - 1] != faces.points().length) {
            throw file.tokens.refuse("the faces' offsets do not span their list of points." + REMEDY);
        }
        for (int face = 0; face + 1 < starts.length; face++) {
            if (starts[face + 1] - starts[face] < 3) {
                throw file.tokens.refuse("face " + face + " (counting from 0) has fewer than 3 points." + REMEDY);
            }
        }
        return faces;
    }

    private static Faces separateFaces(Tokens tokens, Lists lists) throws IOException {
        int count = lists.length(4);
        Memory.require((double) BYTES_PER_FACE * count, tokens.place() + ": a mesh of " + count + " faces", "");
        int[] starts = new int[count + 1];
        int[] points = new int[4 * count];
        tokens.expect('(', "at the start of the list");
        for (int face = 0; face < count; face++) {
            lists.requireEntry(face, count);
            int corners = lists.length(1);
            long end = (long) starts[face] + corners;
            if (end > points.length) {
                long capacity = end + end / 4;
                if (capacity >= Integer.MAX_VALUE) {
                    throw tokens.refuse("the faces have too many corners in all. Use a smaller mesh.");
                }
                points = Arrays.copyOf(points, (int) capacity);
            }
            lists.labels(points, starts[face], corners);
            starts[face + 1] = (int) end;
        }
        lists.close(count);
        return new Faces(starts, starts[count] == points.length ? points : Arrays.copyOf(points, starts[count]));
    }

    private void requireBelow(String name, int[] indices, int limit, String kind) {
        for (int index : indices) {
            if (index >= limit) {
                throw new InputException(
                        folder.resolve(name) + " names " + kind + " " + index + ", which does not exist." + REMEDY);
            }
        }
    }
}
