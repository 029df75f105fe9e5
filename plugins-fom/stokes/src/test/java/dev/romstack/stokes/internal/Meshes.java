package dev.romstack.stokes.internal;

/** Gmsh files for the tests. */
final class Meshes {
    /** Four triangles round the centre of [0, 2] × [0, 1]. The lid is also a wall, and the plate lies inside. */
    static final String BOX = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $PhysicalNames
            3
            1 1 "lid"
            1 2 "walls"
            1 3 "plate"
            $EndPhysicalNames
            $Nodes
            5
            1 0 0 0
            2 2 0 0
            3 2 1 0
            4 0 1 0
            5 1 0.5 0
            $EndNodes
            $Elements
            8
            1 1 2 1 1 3 4
            2 1 2 2 1 3 4
            3 1 2 2 2 1 2
            4 1 2 3 3 1 5
            5 2 2 4 1 1 2 5
            6 2 2 4 1 2 3 5
            7 2 2 4 1 3 4 5
            8 2 2 4 1 4 1 5
            $EndElements
            """;

    private Meshes() {}
}
