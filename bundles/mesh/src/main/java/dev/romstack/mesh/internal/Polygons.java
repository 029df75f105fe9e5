package dev.romstack.mesh.internal;

/** Cells in a plane, by their outlines. */
interface Polygons {
    int cells();

    int cornerCount(int cell);

    /** A corner's coordinate across (direction 0) or up (1). */
    double corner(int cell, int index, int direction);

    /** The least and the greatest coordinate. */
    double[] range(int direction);
}
