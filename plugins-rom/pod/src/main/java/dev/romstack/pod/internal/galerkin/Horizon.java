package dev.romstack.pod.internal.galerkin;

import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.LinearSolver;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.SingularMatrixException;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Eigenvalues;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;

/** Finds how long to simulate a model from its slowest poles, by Arnoldi's method on the inverse of its Jacobian at x0. */
final class Horizon {
    private static final int KRYLOV_STEPS = 16;
    private static final int POLES_CONSIDERED = 3;
    private static final double TIME_CONSTANTS = 5;

    /** A lightly damped oscillation has shown its shape long before it has decayed. */
    private static final double MOST_RADIANS = 100;

    /** Of the matrix's size: the shift that gets round a pole at zero. */
    private static final double SHIFT = 1e-9;

    private static final double WITHOUT_TIME_SCALE = 10;
    private static final double FEWEST_STEPS = 200;
    private static final double MOST_STEPS = 1e6;

    private Horizon() {}

    static double of(Model model, StateNorm norm, Context context) {
        InitialValueProblem problem = new InitialValueProblem(model, (t, u) -> Arrays.fill(u, 0), 1, 1);
        LinearSystem linear = problem.linearPart();
        Matrix jacobian = problem.jacobian(0, linear.x0());
        LinearSolver solver = context.solver(LinearSolver.class);
        LinearSolver.Pencil pencil =
                linear.e().map(e -> solver.analyse(jacobian, e)).orElseGet(() -> solver.analyse(jacobian));
        double atRest = linear.sampleTime().isPresent() ? 1 : 0;
        double[] scales = norm.scales(linear.order());
        double rate = rate(jacobian, linear, scales);
        double end = 0;
        for (double offset : new double[] {0, SHIFT * rate}) {
            try (LinearSolver.Factors factors = pencil.factor(-(atRest + offset))) {
                end = longest(ritzValues(problem, factors, scales, context), atRest, offset, linear);
                break;
            } catch (SingularMatrixException poleAtRest) {
                context.progress("Finding the slowest poles", 0);
            }
        }
        if (linear.sampleTime().isPresent()) {
            return Math.ceil(Math.min(MOST_STEPS, Math.max(FEWEST_STEPS, end)))
                    * linear.sampleTime().getAsDouble();
        }
        return end > 0 && Double.isFinite(end)
                ? new BigDecimal(end).round(new MathContext(2)).doubleValue()
                : WITHOUT_TIME_SCALE;
    }

    /** In steps if time is discrete. A Ritz value μ stands for the pole at the shift plus 1 / μ. */
    private static double longest(Eigenvalues ritz, double atRest, double offset, LinearSystem linear) {
        return IntStream.range(0, ritz.size())
                .filter(i -> ritz.modulus(i) > 0 && ritz.modulus(i) * offset < 0.01)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -ritz.modulus(i)))
                .limit(POLES_CONSIDERED)
                .mapToDouble(i -> {
                    double real = atRest + offset + ritz.real(i) / ritz.modulus(i) / ritz.modulus(i);
                    double imaginary = ritz.imaginary(i) / ritz.modulus(i) / ritz.modulus(i);
                    return linear.sampleTime().isPresent()
                            ? duration(Math.log(Math.hypot(real, imaginary)), Math.atan2(imaginary, real))
                            : duration(real, imaginary);
                })
                .max()
                .orElse(0);
    }

    private static double duration(double growth, double frequency) {
        return Math.min(TIME_CONSTANTS / Math.abs(growth), MOST_RADIANS / Math.abs(frequency));
    }

    /** The start mixes the inputs' directions, so that poles which nothing excites do not count. Vectors are held with each state multiplied by its scale. */
    private static Eigenvalues ritzValues(
            InitialValueProblem problem, LinearSolver.Factors factors, double[] scales, Context context) {
        LinearSystem linear = problem.linearPart();
        int n = linear.order();
        int steps = Math.min(n, KRYLOV_STEPS);
        double[] start = new double[n];
        problem.addForcing(
                linear.x0(), new Random(1).doubles(linear.inputs(), 1, 2).toArray(), start);
        problem.addMassTimes(linear.x0(), start);
        factors.solve(start);
        Arrays.setAll(start, i -> start[i] * scales[i]);
        DenseVector next = new DenseVector(start, false);
        List<DenseVector> basis = new ArrayList<>();
        DenseMatrix hessenberg = new DenseMatrix(steps + 1, steps);
        double length = next.norm(Vector.Norm.TwoRobust);
        double negligible = 0;
        while (basis.size() < steps && length > negligible) {
            int column = basis.size();
            context.progress("Finding the slowest poles", (double) column / steps);
            next.scale(1 / length);
            basis.add(next);
            double[] image = new double[n];
            double[] state = next.getData().clone();
            Arrays.setAll(state, i -> state[i] / scales[i]);
            problem.addMassTimes(state, image);
            factors.solve(image);
            Arrays.setAll(image, i -> image[i] * scales[i]);
            next = new DenseVector(image, false);
            negligible = 1e-13 * next.norm(Vector.Norm.TwoRobust);
            for (int k = 0; k < 2 * basis.size(); k++) {
                int row = k % basis.size();
                double part = next.dot(basis.get(row));
                next.add(-part, basis.get(row));
                hessenberg.add(row, column, part);
            }
            length = next.norm(Vector.Norm.TwoRobust);
            hessenberg.set(column + 1, column, length);
        }
        return Eigenvalues.of(Dense.block(hessenberg, 0, 0, basis.size(), basis.size()));
    }

    /** About the fastest pole: the largest ratio of an equation's right side to its left one. */
    private static double rate(Matrix jacobian, LinearSystem linear, double[] scales) {
        double[] right = largestInRows(jacobian, scales);
        double[] left = linear.e()
                .map(e -> largestInRows(e, scales))
                .orElseGet(() -> Arrays.stream(scales).map(scale -> 1 / scale).toArray());
        return IntStream.range(0, scales.length)
                .filter(i -> left[i] > 0)
                .mapToDouble(i -> right[i] / left[i])
                .max()
                .orElse(0);
    }

    private static double[] largestInRows(Matrix matrix, double[] scales) {
        double[] largest = new double[scales.length];
        Entries.forEach(
                matrix,
                (row, column, value) -> largest[row] = Math.max(largest[row], Math.abs(value) / scales[column]));
        return largest;
    }
}
