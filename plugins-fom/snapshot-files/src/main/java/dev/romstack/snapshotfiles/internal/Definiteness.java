package dev.romstack.snapshotfiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import dev.romstack.api.InputException;
import dev.romstack.api.SparseBuilder;
import java.util.Arrays;
import java.util.SplittableRandom;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/**
 * Tests a mass matrix for symmetry and definiteness without factoring it. All tests are on D⁻¹ M D⁻¹ with D² = diag(M),
 * so that neither units nor the grading of a mesh matter.
 */
final class Definiteness {
    /** Passes the rounding of single precision, whose trace is then removed. */
    private static final double ASYMMETRY = 1e-6;

    /** A Rayleigh quotient below this cannot be told from that of a singular matrix. */
    private static final double SINGULAR = 1e-14;

    /** A definite matrix is solved to this residual; a random vector has far more in any one direction. */
    private static final double SOLVED = 1e-8;

    private static final int MAX_STEPS = 300;
    private static final String REMEDY =
            " Check that it is the mass matrix, and that boundary conditions have not changed its rows.";

    private final Matrix mass;
    private final Reference at;
    private final double[] roots;
    private boolean exactlySymmetric = true;

    private Definiteness(Matrix mass, Reference at) {
        this.mass = mass;
        this.at = at;
        this.roots = new double[mass.numRows()];
    }

    /** Returns the matrix, or its symmetric part if rounding has made them differ. */
    static Matrix checked(Matrix mass, Reference at, Context context) {
        Definiteness test = new Definiteness(mass, at);
        test.checkDiagonal();
        Entries.forEach(mass, test::checkSymmetry);
        double[] rowSums = new double[mass.numRows()];
        Entries.forEach(mass, (row, column, value) -> rowSums[row] += test.checkMinor(row, column, value));
        // By Gershgorin, a dominant diagonal settles it.
        if (Arrays.stream(rowSums).anyMatch(sum -> sum > 1 - ASYMMETRY)) {
            test.searchForCurvature(context);
        }
        return test.exactlySymmetric ? mass : symmetricPart(mass);
    }

    private void checkDiagonal() {
        Entries.forEach(mass, (row, column, value) -> {
            if (!Double.isFinite(value)) {
                throw at.refuse("in the mass matrix, " + entry(row, column) + ". All entries must be finite.");
            }
            if (row == column) {
                roots[row] = Math.sqrt(value);
            }
        });
        for (int i = 0; i < roots.length; i++) {
            if (!(roots[i] > 0)) {
                throw indefinite("on its diagonal, " + entry(i, i));
            }
        }
    }

    private void checkSymmetry(int row, int column, double value) {
        double difference = Math.abs(value - mirrored(row, column));
        exactlySymmetric &= difference == 0;
        if (difference / roots[row] / roots[column] > ASYMMETRY) {
            throw at.refuse("the mass matrix is not symmetric: " + entry(row, column) + ", but " + entry(column, row)
                    + ". If only one triangle is stored, add the other." + REMEDY);
        }
    }

    private double mirrored(int i, int j) {
        return mass.get(j, i);
    }

    /** Returns the scaled size of an entry off the diagonal. */
    private double checkMinor(int row, int column, double value) {
        double scaled = row == column ? 0 : Math.abs(value) / roots[row] / roots[column];
        if (scaled >= 1) {
            throw indefinite(entry(row, column) + ", too large beside the diagonal entries " + mass.get(row, row)
                    + " and " + mass.get(column, column));
        }
        return scaled;
    }

    /** Conjugate gradients on a random right-hand side either converge, or meet a direction with pᵀ M p ≤ 0. */
    private void searchForCurvature(Context context) {
        int order = roots.length;
        double[] residual = new SplittableRandom(1).doubles(order, -1, 1).toArray();
        double[] direction = residual.clone();
        double[] unscaled = new double[order];
        double[] product = new double[order];
        double squared = dot(residual, residual);
        double goal = SOLVED * SOLVED;
        for (int step = 0; step < MAX_STEPS && squared > goal; step++) {
            context.progress("Checking the mass matrix", (double) step / MAX_STEPS);
            Arrays.setAll(unscaled, i -> direction[i] / roots[i]);
            Arrays.fill(product, 0);
            Entries.forEach(mass, (row, column, value) -> product[row] += value * unscaled[column]);
            double curvature = dot(unscaled, product);
            if (!(curvature > SINGULAR * dot(direction, direction))) {
                throw indefinite("it has an eigenvalue that is negative or, within rounding, zero");
            }
            double previous = squared;
            for (int i = 0; i < order; i++) {
                residual[i] -= previous / curvature * product[i] / roots[i];
            }
            squared = dot(residual, residual);
            for (int i = 0; i < order; i++) {
                direction[i] = residual[i] + squared / previous * direction[i];
            }
        }
        if (squared > goal) {
            context.warn(at + ": the mass matrix is so ill-conditioned that " + MAX_STEPS
                    + " steps of conjugate gradients could not confirm that it is positive definite.");
        }
    }

    private static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    private static Matrix symmetricPart(Matrix mass) {
        if (mass instanceof DenseMatrix) {
            return mass.copy().transpose().add(mass).scale(0.5);
        }
        SparseBuilder sum = new SparseBuilder(mass.numRows(), mass.numColumns());
        Entries.forEach(mass, (i, j, value) -> {
            sum.add(i, j, value / 2);
            sum.add(j, i, value / 2);
        });
        return sum.build();
    }

    private String entry(int i, int j) {
        return "entry (" + (i + 1) + ", " + (j + 1) + ") is " + mass.get(i, j);
    }

    private InputException indefinite(String evidence) {
        return at.refuse("the mass matrix is not positive definite: " + evidence + "." + REMEDY);
    }
}
