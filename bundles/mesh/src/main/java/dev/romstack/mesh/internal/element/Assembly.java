package dev.romstack.mesh.internal.element;

import dev.romstack.mesh.internal.Quadratic;
import dev.romstack.mesh.internal.Triangulation;
import java.util.Arrays;
import no.uib.cipr.matrix.sparse.CompColMatrix;

/**
 * Sums the Taylor-Hood matrices, triangle by triangle. All four follow from one list of neighbours for each node, in
 * which the vertices come first. So one search places an entry in each of them.
 */
public final class Assembly {
    public final CompColMatrix mass;
    public final CompColMatrix stiffness;
    public final CompColMatrix constraint;
    public final CompColMatrix pressureMass;

    private final Triangulation mesh;
    private final double viscosity;
    private final int[][] neighbours;
    private final Quadratic x = new Quadratic();
    private final Quadratic y = new Quadratic();
    private final double[] slopeX = new double[6];
    private final double[] slopeY = new double[6];

    // The present triangle's matrices, with entry (i, j) at 6 j + i. The symmetric ones hold only i <= j.
    private final double[] localMass = new double[36];
    private final double[] localStiffness = new double[36];
    private final double[] localConstraintX = new double[36];
    private final double[] localConstraintY = new double[36];
    private final double[] localPressureMass = new double[36];

    public Assembly(Triangulation mesh, double viscosity) {
        this.mesh = mesh;
        this.viscosity = viscosity;
        neighbours = neighbours(mesh);
        int velocities = 2 * neighbours.length;
        int[][] rows = new int[velocities][];
        Arrays.setAll(rows, column -> components(neighbours[column / 2], column % 2));
        mass = new CompColMatrix(velocities, velocities, rows);
        stiffness = new CompColMatrix(velocities, velocities, rows);
        Arrays.setAll(rows, column -> verticesAmong(neighbours[column / 2]));
        constraint = new CompColMatrix(mesh.vertices, velocities, rows);
        int[][] vertexRows = new int[mesh.vertices][];
        Arrays.setAll(vertexRows, vertex -> rows[2 * vertex]);
        pressureMass = new CompColMatrix(mesh.vertices, mesh.vertices, vertexRows);
    }

    public void add(int triangle) {
        x.fit(mesh, triangle, mesh.points, 2, 0);
        y.fit(mesh, triangle, mesh.points, 2, 1);
        Arrays.fill(localMass, 0);
        Arrays.fill(localStiffness, 0);
        Arrays.fill(localConstraintX, 0);
        Arrays.fill(localConstraintY, 0);
        Arrays.fill(localPressureMass, 0);
        for (int point = 0; point < Reference.POINTS; point++) {
            integrate(point);
        }
        for (int j = 0; j < 6; j++) {
            scatterColumn(triangle, j);
        }
    }

    private void integrate(int point) {
        double r = Reference.r(point);
        double s = Reference.s(point);
        double xr = x.slopeR(r, s);
        double xs = x.slopeS(r, s);
        double yr = y.slopeR(r, s);
        double ys = y.slopeS(r, s);
        double jacobian = xr * ys - xs * yr;
        double inverse = 1 / jacobian;
        double weight = Reference.weight(point) * jacobian;
        double[] linear = Reference.LINEAR[point];
        double[] quadratic = Reference.QUADRATIC[point];
        double[] slopeR = Reference.SLOPE_R[point];
        double[] slopeS = Reference.SLOPE_S[point];
        for (int j = 0; j < 6; j++) {
            slopeX[j] = (ys * slopeR[j] - yr * slopeS[j]) * inverse;
            slopeY[j] = (xr * slopeS[j] - xs * slopeR[j]) * inverse;
            double value = weight * quadratic[j];
            double alongX = weight * slopeX[j];
            double alongY = weight * slopeY[j];
            for (int i = 0; i <= j; i++) {
                localMass[6 * j + i] += value * quadratic[i];
                localStiffness[6 * j + i] += alongX * slopeX[i] + alongY * slopeY[i];
            }
            for (int i = 0; i < 3; i++) {
                localConstraintX[6 * j + i] -= alongX * linear[i];
                localConstraintY[6 * j + i] -= alongY * linear[i];
            }
        }
        for (int j = 0; j < 3; j++) {
            for (int i = 0; i <= j; i++) {
                localPressureMass[6 * j + i] += weight * linear[j] * linear[i];
            }
        }
    }

    private void scatterColumn(int triangle, int j) {
        int node = mesh.nodes[6 * triangle + j];
        for (int i = 0; i < 6; i++) {
            int place = Arrays.binarySearch(neighbours[node], mesh.nodes[6 * triangle + i]);
            int upper = 6 * Math.max(i, j) + Math.min(i, j);
            for (int column = 2 * node; column < 2 * node + 2; column++) {
                addEntry(mass, column, place, localMass[upper]);
                addEntry(stiffness, column, place, viscosity * localStiffness[upper]);
            }
            if (i < 3) {
                addEntry(constraint, 2 * node, place, localConstraintX[6 * j + i]);
                addEntry(constraint, 2 * node + 1, place, localConstraintY[6 * j + i]);
                if (j < 3) {
                    addEntry(pressureMass, node, place, localPressureMass[upper]);
                }
            }
        }
    }

    private static void addEntry(CompColMatrix matrix, int column, int place, double value) {
        matrix.getData()[matrix.getColumnPointers()[column] + place] += value;
    }

    private int[] verticesAmong(int[] nodes) {
        int count = 0;
        while (count < nodes.length && nodes[count] < mesh.vertices) {
            count++;
        }
        return Arrays.copyOf(nodes, count);
    }

    private static int[] components(int[] nodes, int axis) {
        int[] entries = new int[nodes.length];
        for (int k = 0; k < nodes.length; k++) {
            entries[k] = 2 * nodes[k] + axis;
        }
        return entries;
    }

    /** For each node, those that share a triangle with it, ascending. */
    private static int[][] neighbours(Triangulation mesh) {
        int[] sizes = new int[mesh.points.length / 2];
        for (int node : mesh.nodes) {
            sizes[node] += 6;
        }
        int[][] lists = new int[sizes.length][];
        Arrays.setAll(lists, node -> new int[sizes[node]]);
        for (int k = 0; k < mesh.nodes.length; k++) {
            int node = mesh.nodes[k];
            sizes[node] -= 6;
            System.arraycopy(mesh.nodes, k - k % 6, lists[node], sizes[node], 6);
        }
        Arrays.setAll(lists, node -> sortedDistinct(lists[node]));
        return lists;
    }

    private static int[] sortedDistinct(int[] nodes) {
        Arrays.sort(nodes);
        int kept = 0;
        for (int node : nodes) {
            if (kept == 0 || node != nodes[kept - 1]) {
                nodes[kept++] = node;
            }
        }
        return Arrays.copyOf(nodes, kept);
    }
}
