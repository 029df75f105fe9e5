package dev.romstack.mesh.internal.element;

import dev.romstack.blas.Backend;
import dev.romstack.mesh.internal.Quadratic;
import dev.romstack.mesh.internal.Triangulation;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Integrates functions of {x, y, t} over a mesh, whose quadrature points it keeps. */
public final class Quadrature {
    private static final int LEAST_TRIANGLES_PER_THREAD = 256;

    private final Triangulation mesh;

    /** x, y and weight of each point of each triangle. */
    private final double[] points;

    /** Six for each triangle. They are summed afterwards, so that no load depends on the number of threads. */
    private final double[] localLoads;

    public Quadrature(Triangulation mesh) {
        this.mesh = mesh;
        points = new double[3 * Reference.POINTS * mesh.triangles()];
        localLoads = new double[mesh.nodes.length];
        Quadratic x = new Quadratic();
        Quadratic y = new Quadratic();
        int next = 0;
        for (int triangle = 0; triangle < mesh.triangles(); triangle++) {
            x.fit(mesh, triangle, mesh.points, 2, 0);
            y.fit(mesh, triangle, mesh.points, 2, 1);
            for (int point = 0; point < Reference.POINTS; point++) {
                double r = Reference.r(point);
                double s = Reference.s(point);
                points[next++] = x.at(r, s);
                points[next++] = y.at(r, s);
                points[next++] = Reference.weight(point) * Quadratic.jacobian(x, y, r, s);
            }
        }
    }

    /** Sets {@code load[2 i + axis]} to ∫ f φᵢ. If f throws in several triangles, the first one's exception passes. */
    public synchronized void load(ToDoubleFunction<double[]> f, double t, int axis, double[] load) {
        long triangles = mesh.triangles();
        int parts = (int) Math.max(1, Math.min(Backend.threads(), triangles / LEAST_TRIANGLES_PER_THREAD));
        List<RuntimeException> failures = IntStream.range(0, parts)
                .parallel()
                .mapToObj(
                        part -> attempt(f, t, (int) (triangles * part / parts), (int) (triangles * (part + 1) / parts)))
                .flatMap(Optional::stream)
                .toList();
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
        for (int entry = axis; entry < mesh.points.length; entry += 2) {
            load[entry] = 0;
        }
        for (int k = 0; k < localLoads.length; k++) {
            load[2 * mesh.nodes[k] + axis] += localLoads[k];
        }
    }

    /** The L2 distance of f from the quadratic field that is {@code values[stride × node + offset]} at the nodes. */
    public double distance(ToDoubleFunction<double[]> f, double t, double[] values, int stride, int offset) {
        Quadratic field = new Quadratic();
        double[] place = {0, 0, t};
        double sum = 0;
        int next = 0;
        for (int triangle = 0; triangle < mesh.triangles(); triangle++) {
            field.fit(mesh, triangle, values, stride, offset);
            for (int point = 0; point < Reference.POINTS; point++) {
                place[0] = points[next++];
                place[1] = points[next++];
                double difference = f.applyAsDouble(place) - field.at(Reference.r(point), Reference.s(point));
                sum += points[next++] * difference * difference;
            }
        }
        return Math.sqrt(sum);
    }

    private Optional<RuntimeException> attempt(ToDoubleFunction<double[]> f, double t, int from, int to) {
        double[] place = {0, 0, t};
        try {
            for (int triangle = from; triangle < to; triangle++) {
                integrate(f, place, triangle);
            }
            return Optional.empty();
        } catch (RuntimeException e) {
            return Optional.of(e);
        }
    }

    private void integrate(ToDoubleFunction<double[]> f, double[] place, int triangle) {
        Arrays.fill(localLoads, 6 * triangle, 6 * triangle + 6, 0);
        int next = 3 * Reference.POINTS * triangle;
        for (double[] shapes : Reference.QUADRATIC) {
            place[0] = points[next++];
            place[1] = points[next++];
            double weighted = points[next++] * f.applyAsDouble(place);
            for (int i = 0; i < 6; i++) {
                localLoads[6 * triangle + i] += weighted * shapes[i];
            }
        }
    }
}
