package dev.romstack.mesh.internal.gmsh;

import dev.romstack.api.InputException;
import java.io.IOException;

/** The elements that a mesh of triangles may hold. */
enum ElementType {
    POINT(0, 1),
    LINE(1, 2),
    CURVED_LINE(1, 3),
    TRIANGLE(2, 3),
    CURVED_TRIANGLE(2, 6);

    final int dimension;
    final int nodes;

    ElementType(int dimension, int nodes) {
        this.dimension = dimension;
        this.nodes = nodes;
    }

    /** Reads Gmsh's number for a type. */
    static ElementType read(MshInput in) throws IOException {
        int code = in.integer();
        return switch (code) {
            case 15 -> POINT;
            case 1 -> LINE;
            case 8 -> CURVED_LINE;
            case 2 -> TRIANGLE;
            case 9 -> CURVED_TRIANGLE;
            default -> throw unsupported(code, in);
        };
    }

    private static InputException unsupported(int code, MshInput in) {
        String advice =
                switch (code) {
                    case 3, 10, 16, 36, 37, 38 ->
                        "is a quadrangle, but only triangles are read. Remove Recombine and Mesh.RecombineAll from "
                                + "the geometry, and run: gmsh -2 FILE.geo";
                    case 4, 5, 6, 7, 11, 12, 13, 14, 17, 18, 19, 29, 30, 31 ->
                        "is a solid, but only plane meshes of triangles are read. Draw the domain in the x-y plane, "
                                + "and run: gmsh -2 FILE.geo";
                    case 20, 21, 22, 23, 24, 25, 26, 27, 28, 62, 63, 64, 65, 66 ->
                        "is of order 3 or more, but only orders 1 and 2 are read. Run: gmsh -2 -order 2 FILE.geo";
                    default ->
                        "is no point, line or triangle of order 1 or 2. Mesh with those: gmsh -2 -order 2 FILE.geo";
                };
        return in.refuse("element type " + code + " " + advice);
    }
}
