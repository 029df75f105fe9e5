package dev.romstack.mesh.internal;

import java.util.Arrays;

/** Measures one face at a time as OpenFOAM does: by a fan of triangles around the mean of its corners. */
final class FaceGeometry {
    /** The normal out of the cell, as long as the face is large. */
    final double[] area = new double[3];

    final double[] centre = new double[3];

    private final PolyMesh mesh;
    private final double[] mean = new double[3];
    private final double[] from = new double[3];
    private final double[] to = new double[3];

    FaceGeometry(PolyMesh mesh) {
        this.mesh = mesh;
    }

    void measure(int cell, int face) {
        int corners = mesh.cornerCount(face);
        Arrays.fill(mean, 0);
        Arrays.fill(area, 0);
        Arrays.fill(centre, 0);
        for (int k = 0; k < corners; k++) {
            int point = mesh.corner(cell, face, k);
            for (int axis = 0; axis < 3; axis++) {
                mean[axis] += mesh.coordinate(point, axis) / corners;
            }
        }
        double total = 0;
        int previous = mesh.corner(cell, face, corners - 1);
        for (int k = 0; k < corners; k++) {
            int point = mesh.corner(cell, face, k);
            total += addTriangle(previous, point);
            previous = point;
        }
        for (int axis = 0; axis < 3; axis++) {
            centre[axis] = mean[axis] + (total > 0 ? centre[axis] / total : 0);
        }
    }

    static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    static double length(double[] vector) {
        return Math.sqrt(dot(vector, vector));
    }

    private double addTriangle(int first, int second) {
        for (int axis = 0; axis < 3; axis++) {
            from[axis] = mesh.coordinate(first, axis) - mean[axis];
            to[axis] = mesh.coordinate(second, axis) - mean[axis];
        }
        double x = (from[1] * to[2] - from[2] * to[1]) / 2;
        double y = (from[2] * to[0] - from[0] * to[2]) / 2;
        double z = (from[0] * to[1] - from[1] * to[0]) / 2;
        area[0] += x;
        area[1] += y;
        area[2] += z;
        double size = Math.sqrt(x * x + y * y + z * z);
        for (int axis = 0; axis < 3; axis++) {
            centre[axis] += size * (from[axis] + to[axis]) / 3;
        }
        return size;
    }
}
