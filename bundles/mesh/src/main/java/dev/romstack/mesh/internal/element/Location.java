package dev.romstack.mesh.internal.element;

import dev.romstack.mesh.internal.Quadratic;
import dev.romstack.mesh.internal.Triangulation;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** A point, by its triangle and its reference coordinates there. */
public record Location(int triangle, double r, double s) {
    /** How far outside, in triangles, a point still counts: a curved edge only approximates the true boundary. */
    private static final double MARGIN = 1e-3;

    private static final int NEWTON_STEPS = 30;

    /** Newton's method converges quadratically, so a step this short leaves only rounding errors. */
    private static final double LAST_STEP = 1e-7;

    /** Searches all triangles; empty if the point lies outside them. */
    public static Optional<Location> find(Triangulation mesh, double x, double y) {
        return IntStream.range(0, mesh.triangles())
                .filter(triangle -> isNear(mesh, triangle, 0, x) && isNear(mesh, triangle, 1, y))
                .mapToObj(triangle -> invert(mesh, triangle, x, y))
                .flatMap(Optional::stream)
                .filter(location -> location.depth() >= -MARGIN)
                .max(Comparator.comparingDouble(Location::depth));
    }

    public double[] linearShapes() {
        return Reference.linear(r, s);
    }

    public double[] quadraticShapes() {
        return Reference.quadratic(r, s);
    }

    private double depth() {
        return Math.min(1 - r - s, Math.min(r, s));
    }

    /** A quadratic leaves the range of its six values by at most a third of that range. */
    private static boolean isNear(Triangulation mesh, int triangle, int axis, double coordinate) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int local = 0; local < 6; local++) {
            low = Math.min(low, mesh.coordinate(triangle, local, axis));
            high = Math.max(high, mesh.coordinate(triangle, local, axis));
        }
        return Math.abs(coordinate - (low + high) / 2) <= high - low;
    }

    private static Optional<Location> invert(Triangulation mesh, int triangle, double x, double y) {
        Quadratic mapX = new Quadratic();
        Quadratic mapY = new Quadratic();
        mapX.fit(mesh, triangle, mesh.points, 2, 0);
        mapY.fit(mesh, triangle, mesh.points, 2, 1);
        double r = 1.0 / 3;
        double s = 1.0 / 3;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double missX = x - mapX.at(r, s);
            double missY = y - mapY.at(r, s);
            double jacobian = Quadratic.jacobian(mapX, mapY, r, s);
            double stepR = (mapY.slopeS(r, s) * missX - mapX.slopeS(r, s) * missY) / jacobian;
            double stepS = (mapX.slopeR(r, s) * missY - mapY.slopeR(r, s) * missX) / jacobian;
            r += stepR;
            s += stepS;
            if (Math.abs(stepR) + Math.abs(stepS) < LAST_STEP) {
                return Optional.of(new Location(triangle, r, s));
            }
        }
        return Optional.empty();
    }
}
