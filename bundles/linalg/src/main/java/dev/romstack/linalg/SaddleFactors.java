package dev.romstack.linalg;

import dev.romstack.api.LinearSolver;
import dev.romstack.api.SingularMatrixException;
import no.uib.cipr.matrix.DenseMatrix;

/** Solves (a A + s M) u + Bᵀ p = f, B u = g with prescribed entries. One thread uses it at a time. */
final class SaddleFactors implements SaddleSolver.Shifted {
    private final SaddleEquations equations;
    private final double a;
    private final double s;
    private final LinearSolver.Factors factors;
    private final double[] unknowns;

    /** Factors a pencil whose first matrix holds a A. */
    SaddleFactors(SaddleEquations equations, LinearSolver.Pencil pencil, double a, double s) {
        this.equations = equations;
        this.a = a;
        this.s = s;
        unknowns = new double[equations.unknowns];
        try {
            factors = pencil.factor(s);
        } catch (SingularMatrixException e) {
            throw explained(e);
        }
    }

    /** Turns the force followed by the flux into the state, without allocating. */
    void solve(double[] loads, double[] values) {
        equations.gather(a, s, loads, values, unknowns, 0);
        try {
            factors.solve(unknowns);
        } catch (SingularMatrixException e) {
            throw explained(e);
        }
        equations.scatter(unknowns, 0, values, loads);
    }

    @Override
    public SaddleSolver.Solution solve(DenseMatrix force, DenseMatrix flux, DenseMatrix values) {
        int count = force.numColumns();
        int n = equations.velocities;
        int m = equations.pressures;
        double[] known = new double[equations.prescribed.length];
        requireShape("force", force, n, count);
        requireShape("flux", flux, m, count);
        requireShape("values", values, known.length, count);
        double[] state = new double[n + m];
        DenseMatrix block = new DenseMatrix(equations.unknowns, count);
        for (int c = 0; c < count; c++) {
            System.arraycopy(force.getData(), c * n, state, 0, n);
            System.arraycopy(flux.getData(), c * m, state, n, m);
            System.arraycopy(values.getData(), c * known.length, known, 0, known.length);
            equations.gather(a, s, state, known, block.getData(), c * equations.unknowns);
        }
        try {
            factors.solve(block);
        } catch (SingularMatrixException e) {
            throw explained(e);
        }
        SaddleSolver.Solution solution =
                new SaddleSolver.Solution(new DenseMatrix(n, count), new DenseMatrix(m, count));
        for (int c = 0; c < count; c++) {
            System.arraycopy(values.getData(), c * known.length, known, 0, known.length);
            equations.scatter(block.getData(), c * equations.unknowns, known, state);
            System.arraycopy(state, 0, solution.velocity().getData(), c * n, n);
            System.arraycopy(state, n, solution.pressure().getData(), c * m, m);
        }
        return solution;
    }

    @Override
    public void close() {
        factors.close();
    }

    private static void requireShape(String name, DenseMatrix matrix, int rows, int columns) {
        if (matrix.numRows() != rows || matrix.numColumns() != columns) {
            throw new IllegalArgumentException(
                    name + " is " + matrix.numRows() + " x " + matrix.numColumns() + ", not " + rows + " x " + columns);
        }
    }

    /** With s M in it the velocity block is definite, which leaves only B to blame. */
    private SingularMatrixException explained(SingularMatrixException cause) {
        String pressure = "the pressure is not determined: the rows of B are dependent, as with an unstable element"
                + " pair such as equal orders, a mesh of too few cells, or separate regions of which one is enclosed.";
        String velocity = equations.prescribed.length == 0
                ? "no velocity is prescribed anywhere, so that the fluid can drift as a whole. Prescribe it on some"
                        + " boundary, such as a no-slip wall."
                : "part of the fluid can drift, since no prescribed velocity holds it.";
        SingularMatrixException explained = new SingularMatrixException(
                s == 0
                        ? "The steady flow equations are singular. Most likely " + velocity + " Otherwise " + pressure
                        : "The flow equations are singular. Most likely " + pressure);
        explained.initCause(cause);
        return explained;
    }
}
