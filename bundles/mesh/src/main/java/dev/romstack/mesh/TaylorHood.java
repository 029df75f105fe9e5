package dev.romstack.mesh;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.Memory;
import dev.romstack.mesh.internal.Triangulation;
import dev.romstack.mesh.internal.element.Assembly;
import dev.romstack.mesh.internal.element.Location;
import dev.romstack.mesh.internal.element.Quadrature;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import no.uib.cipr.matrix.sparse.CompColMatrix;

/**
 * Quadratic velocities φ and linear pressures ψ, isoparametric on curved triangles, with quadrature of degree 8. A
 * velocity has the component {@code axis} (0 for x, 1 for y) of node i at 2 i + axis. A pressure has a value for each
 * vertex. Thread-safe.
 *
 * <p>A function receives the array {x, y, t}, which it must neither keep nor modify. Several threads may call it at once.
 */
public final class TaylorHood {
    /** Keeps the entries of a matrix, and the quadrature points, within one array. */
    private static final int MAX_TRIANGLES = 25_000_000;

    /** The matrices, their patterns and the quadrature points. */
    private static final double BYTES_PER_TRIANGLE = 2400;

    private static final int TRIANGLES_PER_REPORT = 4096;

    /**
     * The matrices of {@link dev.romstack.api.SaddlePointSystem}, before any boundary condition.
     *
     * @param mass ∫ φᵢ · φⱼ
     * @param stiffness ν ∫ ∇φᵢ : ∇φⱼ
     * @param constraint −∫ ψᵢ div φⱼ
     * @param pressureMass ∫ ψᵢ ψⱼ
     */
    public record Matrices(
            CompColMatrix mass, CompColMatrix stiffness, CompColMatrix constraint, CompColMatrix pressureMass) {}

    /** The fields at a point are weighted sums: the velocity over the triangle's nodes, the pressure over its corners. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Probe(int triangle, double[] velocityWeights, double[] pressureWeights) {}

    private final Triangulation mesh;
    private final Quadrature quadrature;

    /** Throws {@link InputException} if the mesh is too large. */
    public TaylorHood(TriangleMesh mesh) {
        String subject = "Assembling " + mesh.triangles() + " triangles";
        if (mesh.triangles() > MAX_TRIANGLES) {
            throw new InputException(subject + " is past the limit of " + MAX_TRIANGLES + ". Use a coarser mesh.");
        }
        Memory.require(BYTES_PER_TRIANGLE * mesh.triangles(), subject, "Use a coarser mesh.");
        this.mesh = mesh.triangulation();
        quadrature = new Quadrature(this.mesh);
    }

    /** The length of a velocity. */
    public int velocities() {
        return mesh.points.length;
    }

    /** The length of a pressure. */
    public int pressures() {
        return mesh.vertices;
    }

    /** Assembles new matrices for the viscosity ν. */
    public Matrices assemble(double viscosity, Context context) {
        Assembly assembly = new Assembly(mesh, viscosity);
        for (int triangle = 0; triangle < mesh.triangles(); triangle++) {
            if (triangle % TRIANGLES_PER_REPORT == 0) {
                context.progress("Assembling", (double) triangle / mesh.triangles());
            }
            assembly.add(triangle);
        }
        return new Matrices(assembly.mass, assembly.stiffness, assembly.constraint, assembly.pressureMass);
    }

    /** Sets the entries of one component of {@code load} to ∫ f φᵢ. The result is the same for any number of threads. */
    public void load(ToDoubleFunction<double[]> f, double t, int axis, double[] load) {
        requireVelocity(axis, load);
        quadrature.load(f, t, axis, load);
    }

    /** Sets one component of {@code velocity} to the values of f at the nodes. */
    public void interpolate(ToDoubleFunction<double[]> f, double t, int axis, double[] velocity) {
        requireVelocity(axis, velocity);
        double[] place = {0, 0, t};
        for (int entry = 0; entry < velocity.length; entry += 2) {
            System.arraycopy(mesh.points, entry, place, 0, 2);
            velocity[entry + axis] = f.applyAsDouble(place);
        }
    }

    /** A pressure's values at all nodes, as {@link TriangleMesh} draws and writes them. */
    public double[] pressureAtNodes(double[] pressure) {
        requireLength("pressure", pressure, pressures());
        double[] values = Arrays.copyOf(pressure, velocities() / 2);
        for (int first = 0; first < mesh.nodes.length; first += 6) {
            for (int side = 0; side < 3; side++) {
                values[mesh.nodes[first + 3 + side]] =
                        (pressure[mesh.nodes[first + side]] + pressure[mesh.nodes[first + (side + 1) % 3]]) / 2;
            }
        }
        return values;
    }

    /** Searches all triangles for a point. Empty if it lies outside by more than a thousandth of a triangle. */
    public Optional<Probe> probe(double x, double y) {
        return Location.find(mesh, x, y).map(at -> new Probe(at.triangle(), at.quadraticShapes(), at.linearShapes()));
    }

    /** The L2 distance of one component of a velocity from a function. */
    public double velocityError(ToDoubleFunction<double[]> exact, double t, int axis, double[] velocity) {
        requireVelocity(axis, velocity);
        return quadrature.distance(exact, t, velocity, 2, axis);
    }

    /** The L2 distance of a pressure from a function. */
    public double pressureError(ToDoubleFunction<double[]> exact, double t, double[] pressure) {
        return quadrature.distance(exact, t, pressureAtNodes(pressure), 1, 0);
    }

    private void requireVelocity(int axis, double[] velocity) {
        if (axis != 0 && axis != 1) {
            throw new IllegalArgumentException("axis must be 0 or 1, got " + axis);
        }
        requireLength("velocity", velocity, velocities());
    }

    private static void requireLength(String field, double[] values, int length) {
        if (values.length != length) {
            throw new IllegalArgumentException("a " + field + " has " + length + " values, not " + values.length);
        }
    }
}
