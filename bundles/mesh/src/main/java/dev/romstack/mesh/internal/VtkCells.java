package dev.romstack.mesh.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A mesh's cells as VTK lists them: standard shapes by their corners, any other as a polyhedron with its faces. Prisms are
 * polyhedra too, since VTK 9.1 and 9.7 want a wedge's corners in opposite orders, and a file cannot say which it has.
 */
final class VtkCells {
    private static final byte TETRAHEDRON = 10;
    private static final byte HEXAHEDRON = 12;
    private static final byte PYRAMID = 14;
    private static final byte POLYHEDRON = 42;

    final byte[] types;
    final int[] connectivity;

    /** Where each cell ends in the connectivity. */
    final int[] offsets;

    /** For each polyhedron its number of faces, then for each face its number of corners and those. */
    final int[] faces;

    /** Where each cell ends in the faces; -1 for a standard shape. */
    final int[] faceOffsets;

    private final PolyMesh mesh;
    private final int[] shape = new int[8];

    VtkCells(PolyMesh mesh) {
        this.mesh = mesh;
        types = new byte[mesh.cells()];
        offsets = new int[mesh.cells()];
        faceOffsets = new int[mesh.cells()];
        IntStream.Builder allCorners = IntStream.builder();
        IntStream.Builder allFaces = IntStream.builder();
        int[] lastCellOf = new int[mesh.points()];
        Arrays.fill(lastCellOf, -1);
        int cornerEnd = 0;
        int faceEnd = 0;
        for (int cell = 0; cell < types.length; cell++) {
            types[cell] = recognise(cell);
            if (types[cell] == POLYHEDRON) {
                cornerEnd += addDistinctCorners(cell, lastCellOf, allCorners);
                faceEnd += addFaces(cell, allFaces);
                faceOffsets[cell] = faceEnd;
            } else {
                int count = cornerCount(types[cell]);
                for (int k = 0; k < count; k++) {
                    allCorners.add(shape[k]);
                }
                cornerEnd += count;
                faceOffsets[cell] = -1;
            }
            offsets[cell] = cornerEnd;
        }
        connectivity = allCorners.build().toArray();
        faces = allFaces.build().toArray();
    }

    private static int cornerCount(byte type) {
        return switch (type) {
            case TETRAHEDRON -> 4;
            case PYRAMID -> 5;
            default -> 8;
        };
    }

    /** Returns the type, and leaves a standard shape's corners in {@code shape}: the base, then what lies above it. */
    private byte recognise(int cell) {
        byte type = typeByFaces(cell);
        if (type == POLYHEDRON) {
            return type;
        }
        int baseSize = type == TETRAHEDRON ? 3 : 4;
        int side = 0;
        while (mesh.cornerCount(mesh.face(cell, side)) != baseSize) {
            side++;
        }
        for (int k = 0; k < baseSize; k++) {
            // VTK wants the base's normal to point into the cell.
            shape[k] = mesh.corner(cell, mesh.face(cell, side), baseSize - 1 - k);
        }
        boolean pointed = type == TETRAHEDRON || type == PYRAMID;
        for (int k = 0; k < baseSize; k++) {
            int above = above(cell, shape[k], baseSize);
            if (above < 0 || (k > 0 && inShape(above, baseSize + k) != pointed)) {
                return POLYHEDRON;
            }
            shape[baseSize + k] = above;
        }
        return type;
    }

    private byte typeByFaces(int cell) {
        int count = mesh.faceCount(cell);
        int triangles = 0;
        for (int side = 0; side < count; side++) {
            int corners = mesh.cornerCount(mesh.face(cell, side));
            if (corners > 4) {
                return POLYHEDRON;
            }
            triangles += corners == 3 ? 1 : 0;
        }
        if (triangles == 4 && count <= 5) {
            return count == 4 ? TETRAHEDRON : PYRAMID;
        }
        return triangles == 0 && count == 6 ? HEXAHEDRON : POLYHEDRON;
    }

    /** The end of the only edge that leaves the base at this point, or -1. */
    private int above(int cell, int point, int baseSize) {
        int found = -1;
        for (int side = 0; side < mesh.faceCount(cell); side++) {
            int face = mesh.face(cell, side);
            int corners = mesh.cornerCount(face);
            for (int k = 0; k < corners; k++) {
                int next = mesh.corner(cell, face, (k + 1) % corners);
                if (mesh.corner(cell, face, k) == point && !inShape(next, baseSize)) {
                    if (found >= 0) {
                        return -1;
                    }
                    found = next;
                }
            }
        }
        return found;
    }

    private boolean inShape(int point, int length) {
        for (int k = 0; k < length; k++) {
            if (shape[k] == point) {
                return true;
            }
        }
        return false;
    }

    private int addDistinctCorners(int cell, int[] lastCellOf, IntStream.Builder out) {
        int added = 0;
        for (int side = 0; side < mesh.faceCount(cell); side++) {
            int face = mesh.face(cell, side);
            for (int k = 0; k < mesh.cornerCount(face); k++) {
                int point = mesh.corner(cell, face, k);
                if (lastCellOf[point] != cell) {
                    lastCellOf[point] = cell;
                    out.add(point);
                    added++;
                }
            }
        }
        return added;
    }

    private int addFaces(int cell, IntStream.Builder out) {
        out.add(mesh.faceCount(cell));
        int added = 1;
        for (int side = 0; side < mesh.faceCount(cell); side++) {
            int face = mesh.face(cell, side);
            out.add(mesh.cornerCount(face));
            for (int k = 0; k < mesh.cornerCount(face); k++) {
                out.add(mesh.corner(cell, face, k));
            }
            added += 1 + mesh.cornerCount(face);
        }
        return added;
    }
}
