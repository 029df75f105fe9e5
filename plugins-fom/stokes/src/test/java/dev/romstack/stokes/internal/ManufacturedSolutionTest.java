package dev.romstack.stokes.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.mesh.TaylorHood;
import dev.romstack.mesh.TriangleMesh;
import dev.romstack.stokes.internal.Flows.Sample;
import dev.romstack.testkit.TestContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseVector;
import org.junit.jupiter.api.Test;

/** u = sin(t) U and p = sin(t) P. The tabulated errors come from an independent code. */
class ManufacturedSolutionTest {
    private static final List<String> U = List.of("sin(pi*x)^2 * sin(2*pi*y)", "-sin(2*pi*x) * sin(pi*y)^2");
    private static final List<String> MINUS_LAPLACIAN =
            List.of("2*pi^2 * (1 - 2*cos(2*pi*x)) * sin(2*pi*y)", "2*pi^2 * (2*cos(2*pi*y) - 1) * sin(2*pi*x)");
    private static final String P = "cos(pi*x) * cos(pi*y)";
    private static final List<String> GRADIENT = List.of("-pi * sin(pi*x) * cos(pi*y)", "-pi * cos(pi*x) * sin(pi*y)");

    private static String force(int axis) {
        return "cos(t) * " + U.get(axis) + " + sin(t) * (" + MINUS_LAPLACIAN.get(axis) + GRADIENT.get(axis) + ")";
    }

    private static Sample solve(int cells, int steps) {
        return Flows.last("cells=" + cells, "steps=" + steps, "force_x=" + force(0), "force_y=" + force(1));
    }

    private static Datum exact(String shape) {
        return new Datum("exact", "sin(t) * " + shape, new TestContext());
    }

    /** At t = 1: the velocity's in L2 and in the H1 seminorm, and the pressure's in L2. */
    private static double[] errors(int cells, int steps) {
        Sample end = solve(cells, steps);
        TaylorHood elements = new TaylorHood(TriangleMesh.unitSquare(cells));
        double velocity = 0;
        double[] load = new double[elements.velocities()];
        for (int axis = 0; axis < 2; axis++) {
            velocity = Math.hypot(velocity, elements.velocityError(exact(U.get(axis)), 1, axis, end.velocity()));
            elements.load(exact(MINUS_LAPLACIAN.get(axis)), 1, axis, load);
        }
        // |∇(u − v)|² = |∇u|² − 2 (−Δu, v) + |∇v|², where |∇U|² = 2π².
        double gradient = 2 * Math.pow(Math.PI * Math.sin(1), 2)
                - 2 * new DenseVector(load).dot(new DenseVector(end.velocity()))
                + Math.pow(Flows.norm(end.flow().stiffness(), end.velocity()), 2);
        return new double[] {velocity, Math.sqrt(gradient), elements.pressureError(exact(P), 1, end.pressure())};
    }

    private static double order(double coarse, double fine) {
        return Math.log(coarse / fine) / Math.log(2);
    }

    @Test
    void errorsMatchTheTableWithOrdersThreeTwoAndTwo() {
        double[][] table = {
            {2.8147e-3, 1.6517e-1, 9.2541e-3}, {3.5640e-4, 4.2516e-2, 1.4868e-3}, {4.4775e-5, 1.0714e-2, 3.4222e-4}
        };
        double[][] errors = {errors(8, 23), errors(16, 64), errors(32, 182)};
        for (int grid = 0; grid < 3; grid++) {
            for (int norm = 0; norm < 3; norm++) {
                assertEquals(table[grid][norm], errors[grid][norm], 5e-5 * table[grid][norm]);
            }
        }
        double[] orders = IntStream.range(0, 3)
                .mapToDouble(norm -> order(errors[1][norm], errors[2][norm]))
                .toArray();
        assertArrayEquals(new double[] {3, 2, 2}, orders, 0.15);
    }

    @Test
    void halvingTheStepQuartersTheChange() {
        Sample middle = solve(8, 64);
        assertEquals(2, order(distance(solve(8, 32), middle), distance(middle, solve(8, 128))), 0.1);
    }

    private static double distance(Sample one, Sample other) {
        double[] difference = new double[one.velocity().length];
        Arrays.setAll(difference, i -> one.velocity()[i] - other.velocity()[i]);
        return Flows.norm(one.flow().mass(), difference);
    }
}
