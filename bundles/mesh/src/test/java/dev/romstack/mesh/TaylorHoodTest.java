package dev.romstack.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.InputException;
import dev.romstack.testkit.TestContext;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Test;

class TaylorHoodTest {
    private static final double BULGE = 0.15;

    /** The top of the square becomes the parabola y = 1 + 4 BULGE x (1 − x). */
    private static TriangleMesh bulged() {
        TriangleMesh mesh = TriangleMesh.unitSquare(1);
        mesh.triangulation().points[2 * mesh.edges("top")[2] + 1] += BULGE;
        return mesh;
    }

    private static double[] velocity(TaylorHood elements, ToDoubleFunction<double[]> x, ToDoubleFunction<double[]> y) {
        double[] velocity = new double[elements.velocities()];
        elements.interpolate(x, 0, 0, velocity);
        elements.interpolate(y, 0, 1, velocity);
        return velocity;
    }

    private static double[] abscissae(TriangleMesh mesh) {
        return IntStream.range(0, mesh.vertices()).mapToDouble(mesh::x).toArray();
    }

    private static double form(double[] left, Matrix matrix, double[] right) {
        return matrix.mult(new DenseVector(right), new DenseVector(left.length)).dot(new DenseVector(left));
    }

    @Test
    void matricesIntegratePolynomialsExactly() {
        TriangleMesh mesh = TriangleMesh.unitSquare(3);
        TaylorHood elements = new TaylorHood(mesh);
        TaylorHood.Matrices matrices = elements.assemble(3, new TestContext());
        double[] u = velocity(elements, at -> at[0] * at[0], at -> at[0] * at[1]);
        double[] p = abscissae(mesh);

        assertEquals(1.0 / 5 + 1.0 / 9, form(u, matrices.mass(), u), 1e-14);
        // |∇u|² = 4x² + y² + x², and div u = 3x.
        assertEquals(3 * 2, form(u, matrices.stiffness(), u), 1e-13);
        assertEquals(-1, form(p, matrices.constraint(), u), 1e-14);
        assertEquals(1.0 / 3, form(p, matrices.pressureMass(), p), 1e-14);
    }

    @Test
    void loadsAreExactToDegreeEightAndLeaveTheOtherComponent() {
        TaylorHood elements = new TaylorHood(TriangleMesh.unitSquare(1));
        double[] load = new double[elements.velocities()];
        elements.load(at -> at[2], 5, 0, load);
        for (int degree = 0; degree <= 8; degree++) {
            for (int power = 0; power <= degree; power++) {
                int ofX = power;
                int ofY = degree - power;
                // Only below the diagonal, so that the errors of the two triangles cannot cancel.
                elements.load(at -> at[1] < at[0] ? Math.pow(at[0], ofX) * Math.pow(at[1], ofY) : 0, 0, 1, load);
                assertEquals(
                        5 + 1.0 / (ofY + 1) / (degree + 2), Arrays.stream(load).sum(), 1e-14);
            }
        }
    }

    @Test
    void aLoadOnSeveralThreadsIsTheMassTimesAQuadratic() {
        TaylorHood elements = new TaylorHood(TriangleMesh.unitSquare(23));
        DenseVector u = new DenseVector(velocity(elements, at -> at[0] * at[1], at -> 0));
        DenseVector expected = new DenseVector(u.size());
        elements.assemble(1, new TestContext()).mass().mult(u, expected);
        double[] load = new double[u.size()];

        elements.load(at -> at[0] * at[1], 0, 0, load);

        assertArrayEquals(expected.getData(), load, 1e-17);
        ToDoubleFunction<double[]> failing = at -> {
            throw new InputException(at[1] < 0.1 ? "first" : "later");
        };
        assertEquals(
                "first",
                assertThrows(InputException.class, () -> elements.load(failing, 0, 0, load))
                        .getMessage());
    }

    @Test
    void curvedTrianglesHoldLinearFieldsAndTheAreaUnderTheirParabola() {
        TriangleMesh mesh = bulged();
        TaylorHood elements = new TaylorHood(mesh);
        TaylorHood.Matrices matrices = elements.assemble(1, new TestContext());
        double area = 1 + 2 * BULGE / 3;
        double[] u = velocity(elements, at -> at[0] + 2 * at[1], at -> 3 * at[1]);
        double[] ones = {1, 1, 1, 1};

        assertEquals(area, form(ones, matrices.pressureMass(), ones), 1e-14);
        assertEquals(14 * area, form(u, matrices.stiffness(), u), 1e-13);
        assertEquals(-4 * area, form(ones, matrices.constraint(), u), 1e-13);
        assertEquals(Math.sqrt(area), elements.velocityError(at -> 3 * at[1] + 1, 0, 1, u), 1e-14);
    }

    @Test
    void probesFollowACurvedEdge() {
        TriangleMesh mesh = bulged();
        TaylorHood elements = new TaylorHood(mesh);
        double top = 1 + 4 * BULGE * 0.3 * 0.7;
        TaylorHood.Probe probe = elements.probe(0.3, top).orElseThrow();

        double y = IntStream.range(0, 6)
                .mapToDouble(local -> probe.velocityWeights()[local] * mesh.y(mesh.node(probe.triangle(), local)))
                .sum();

        assertEquals(top, y, 1e-13);
        assertTrue(elements.probe(0.3, top + 0.01).isEmpty());
        assertTrue(elements.probe(Double.POSITIVE_INFINITY, 0.5).isEmpty());
    }

    @Test
    void pressureErrorIsTheL2Distance() {
        TriangleMesh mesh = TriangleMesh.unitSquare(2);
        double error = new TaylorHood(mesh).pressureError(at -> at[0] + at[2] * at[1] * at[1], 2, abscissae(mesh));
        assertEquals(2 / Math.sqrt(5), error, 1e-14);
    }
}
