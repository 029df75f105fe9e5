package dev.romstack.sparse.internal;

import dev.romstack.api.LinearSolver;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** Forms A + s E on the union of their patterns, and hands it to a method of solution. */
final class ShiftedPencil implements LinearSolver.Pencil {
    /** What a solver has made of the pattern. It owns the matrices that it is given. */
    interface Method {
        Inverse invert(Coefficients matrix);
    }

    /** Prepares a method from A, and from the places where E has a diagonal entry. */
    interface Analysis {
        Method of(Coefficients a, boolean[] shifted);
    }

    private final Pattern pattern;
    private final double[] a;
    private final int[] placesOfE;
    private final double[] e;
    private final Method method;

    private ShiftedPencil(Pattern pattern, double[] a, int[] placesOfE, double[] e, Method method) {
        this.pattern = pattern;
        this.a = a;
        this.placesOfE = placesOfE;
        this.e = e;
        this.method = method;
    }

    static ShiftedPencil of(Matrix a, Coefficients e, Analysis analysis) {
        int size = order(a);
        if (e.pattern.size != size) {
            throw new IllegalArgumentException("A has " + size + " rows, but E has " + e.pattern.size);
        }
        Pattern pattern = patternOf(a).union(e.pattern);
        int[] places = new int[e.values.length];
        boolean[] shifted = new boolean[size];
        for (int column = 0; column < size; column++) {
            int place = pattern.starts[column];
            for (int k = e.pattern.starts[column]; k < e.pattern.starts[column + 1]; k++) {
                while (pattern.rows[place] != e.pattern.rows[k]) {
                    place++;
                }
                places[k] = place;
                shifted[column] |= pattern.rows[place] == column && e.values[k] != 0;
            }
        }
        double[] values = pattern.valuesOf(a);
        return new ShiftedPencil(
                pattern, values, places, e.values, analysis.of(new Coefficients(pattern, values, 1), shifted));
    }

    static Coefficients copyOf(Matrix e) {
        Pattern pattern = patternOf(e);
        return new Coefficients(pattern, pattern.valuesOf(e), 1);
    }

    static Coefficients identity(int size) {
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        return new Coefficients(Pattern.diagonal(size), ones, 1);
    }

    static Coefficients zero(int size) {
        return new Coefficients(new Pattern(new int[size + 1], new int[0]), new double[0], 1);
    }

    private static Pattern patternOf(Matrix matrix) {
        int size = order(matrix);
        if (matrix instanceof DenseMatrix) {
            DenseLu.requireRoom(size, 1);
            return Pattern.full(size);
        }
        return Pattern.of(matrix);
    }

    private static int order(Matrix matrix) {
        if (!matrix.isSquare()) {
            throw new IllegalArgumentException(
                    "the matrix is " + matrix.numRows() + " x " + matrix.numColumns() + ", not square");
        }
        return matrix.numRows();
    }

    @Override
    public LinearSolver.Factors factor(double shift) {
        double[] values = a.clone();
        for (int k = 0; k < e.length; k++) {
            values[placesOfE[k]] += shift * e[k];
        }
        return invert(values, 1);
    }

    @Override
    public LinearSolver.ComplexFactors factor(double real, double imaginary) {
        double[] values = new double[Math.multiplyExact(2, a.length)];
        for (int k = 0; k < a.length; k++) {
            values[2 * k] = a[k];
        }
        for (int k = 0; k < e.length; k++) {
            values[2 * placesOfE[k]] += real * e[k];
            values[2 * placesOfE[k] + 1] = imaginary * e[k];
        }
        return invert(values, 2);
    }

    @Override
    public LinearSolver.Pencil withA(Matrix other) {
        return new ShiftedPencil(pattern, pattern.valuesOf(other), placesOfE, e, method);
    }

    private RightHandSides invert(double[] values, int width) {
        for (int k = 0; k < values.length; k++) {
            if (!Double.isFinite(values[k])) {
                throw Singular.notFinite(pattern.size, pattern.rows[k / width]);
            }
        }
        return new RightHandSides(method.invert(new Coefficients(pattern, values, width)), pattern.size);
    }
}
