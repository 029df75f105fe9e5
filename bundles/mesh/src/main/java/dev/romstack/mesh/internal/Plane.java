package dev.romstack.mesh.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A mesh that is one cell thick, seen from the side: each cell is a polygon in the coordinates across and up. */
final class Plane implements Polygons {
    /** The cosine of 8°, so that the sides of an axisymmetric wedge count as parallel. */
    private static final double PARALLEL = 0.99;

    private static final String AXES = "xyz";

    private final PolyMesh mesh;
    private final double[] normal;
    private final int[] fronts;
    private final double[][] directions;

    private Plane(PolyMesh mesh, double[] normal, int[] fronts) {
        this.mesh = mesh;
        this.normal = normal;
        this.fronts = fronts;
        int nearest = 0;
        for (int axis = 1; axis < 3; axis++) {
            nearest = Math.abs(normal[axis]) > Math.abs(normal[nearest]) ? axis : nearest;
        }
        double[] across = orthogonal(axis(nearest == 0 ? 1 : 0), normal);
        double[] up = orthogonal(orthogonal(axis(nearest == 2 ? 1 : 2), normal), across);
        directions = new double[][] {across, up};
    }

    /** The view along the thinnest direction in which every cell reaches the boundary on both sides, if there is one. */
    static Optional<Plane> of(PolyMesh mesh) {
        Optional<Plane> aligned = thinnest(mesh, List.of(axis(2), axis(1), axis(0)));
        if (aligned.isPresent()) {
            return aligned;
        }
        List<double[]> normals = new ArrayList<>();
        FaceGeometry face = new FaceGeometry(mesh);
        for (int side = 0; side < mesh.faceCount(0); side++) {
            face.measure(0, mesh.face(0, side));
            normals.add(unit(face.area));
        }
        return thinnest(mesh, normals);
    }

    @Override
    public int cells() {
        return fronts.length;
    }

    @Override
    public int cornerCount(int cell) {
        return mesh.cornerCount(fronts[cell]);
    }

    @Override
    public double corner(int cell, int index, int direction) {
        return project(mesh.corner(cell, fronts[cell], index), directions[direction]);
    }

    @Override
    public double[] range(int direction) {
        return range(directions[direction]);
    }

    /** "x", "y" or "z", with a prime if that axis had to be tilted into the plane. */
    String name(int direction) {
        int axis = 0;
        for (int other = 1; other < 3; other++) {
            axis = directions[direction][other] > directions[direction][axis] ? other : axis;
        }
        return AXES.charAt(axis) + (directions[direction][axis] > 1 - 1e-12 ? "" : "′");
    }

    /** Whether a component, such as "xz", involves the axis along which the mesh is thin. */
    boolean isNormal(String component) {
        return component.chars().anyMatch(axis -> Math.abs(normal[AXES.indexOf(axis)]) > PARALLEL);
    }

    private static Optional<Plane> thinnest(PolyMesh mesh, List<double[]> normals) {
        return normals.stream()
                .flatMap(normal -> along(mesh, normal).stream())
                .min(Comparator.comparingDouble(Plane::thickness));
    }

    private static Optional<Plane> along(PolyMesh mesh, double[] normal) {
        FaceGeometry geometry = new FaceGeometry(mesh);
        int[] fronts = new int[mesh.cells()];
        for (int cell = 0; cell < fronts.length; cell++) {
            int facing = 0;
            int averted = 0;
            for (int side = 0; side < mesh.faceCount(cell); side++) {
                int face = mesh.face(cell, side);
                if (mesh.isBoundary(face)) {
                    geometry.measure(cell, face);
                    double cosine = FaceGeometry.dot(geometry.area, normal) / FaceGeometry.length(geometry.area);
                    if (cosine > PARALLEL) {
                        fronts[cell] = face;
                        facing++;
                    } else if (cosine < -PARALLEL) {
                        averted++;
                    }
                }
            }
            if (facing != 1 || averted == 0) {
                return Optional.empty();
            }
        }
        return Optional.of(new Plane(mesh, normal, fronts));
    }

    private double thickness() {
        double[] range = range(normal);
        return range[1] - range[0];
    }

    private double[] range(double[] direction) {
        double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        for (int point = 0; point < mesh.points(); point++) {
            double position = project(point, direction);
            range[0] = Math.min(range[0], position);
            range[1] = Math.max(range[1], position);
        }
        return range;
    }

    private double project(int point, double[] direction) {
        return mesh.coordinate(point, 0) * direction[0]
                + mesh.coordinate(point, 1) * direction[1]
                + mesh.coordinate(point, 2) * direction[2];
    }

    private static double[] axis(int index) {
        double[] axis = new double[3];
        axis[index] = 1;
        return axis;
    }

    private static double[] orthogonal(double[] vector, double[] to) {
        double share = FaceGeometry.dot(vector, to);
        return unit(new double[] {vector[0] - share * to[0], vector[1] - share * to[1], vector[2] - share * to[2]});
    }

    private static double[] unit(double[] vector) {
        double length = FaceGeometry.length(vector);
        return new double[] {vector[0] / length, vector[1] / length, vector[2] / length};
    }
}
