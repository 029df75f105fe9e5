package dev.romstack.mesh.internal.foam;

import dev.romstack.api.InputException;
import dev.romstack.mesh.internal.PolyMesh;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;

/** Checks that several cases have the same cells in the same order, so that their values can be compared. */
final class SameMesh {
    /** OpenFOAM writes six digits by default, and one case may be in text and another binary. */
    private static final double ROUNDING = 1e-5;

    /** What is left of a coordinate that should be 0, relative to the largest. */
    private static final double NOISE = 1e-12;

    private SameMesh() {}

    static void require(PolyMesh mesh, Path folder, PolyMesh first, Path firstFolder) {
        difference(mesh, first).ifPresent(how -> {
            throw new InputException(folder + " is not the same mesh as " + firstFolder + ": " + how
                    + ". Cases in one POD need the same mesh: map their fields onto one (mapFields).");
        });
    }

    private static Optional<String> difference(PolyMesh mesh, PolyMesh first) {
        if (mesh.cells() != first.cells()) {
            return Optional.of("it has " + mesh.cells() + " cells, not " + first.cells());
        }
        if (mesh.points() != first.points()) {
            return Optional.of("it has " + mesh.points() + " points, not " + first.points());
        }
        for (int cell = 0; cell < mesh.cells(); cell++) {
            if (!hasSameCorners(mesh, first, cell)) {
                return Optional.of("cell " + cell + " (counting from 0) has other points");
            }
        }
        double largest = IntStream.range(0, 3 * first.points())
                .mapToDouble(i -> Math.abs(first.coordinate(i / 3, i % 3)))
                .max()
                .orElse(0);
        for (int i = 0; i < 3 * first.points(); i++) {
            double own = mesh.coordinate(i / 3, i % 3);
            double wanted = first.coordinate(i / 3, i % 3);
            if (!(Math.abs(own - wanted) <= ROUNDING * Math.abs(wanted) + NOISE * largest)) {
                return Optional.of("point " + i / 3 + " (counting from 0) has " + "xyz".charAt(i % 3) + " = " + own
                        + ", not " + wanted);
            }
        }
        return Optional.empty();
    }

    /** The faces may be numbered differently, as they are when the cases divide the boundary into other patches. */
    private static boolean hasSameCorners(PolyMesh mesh, PolyMesh first, int cell) {
        return mesh.faceCount(cell) == first.faceCount(cell) && cornerHash(mesh, cell) == cornerHash(first, cell);
    }

    private static long cornerHash(PolyMesh mesh, int cell) {
        long hash = 0;
        for (int side = 0; side < mesh.faceCount(cell); side++) {
            int face = mesh.face(cell, side);
            for (int k = 0; k < mesh.cornerCount(face); k++) {
                long mixed = (mesh.corner(face, k) + 1L) * 0x9E3779B97F4A7C15L;
                hash += mixed ^ (mixed >>> 29);
            }
        }
        return hash;
    }
}
