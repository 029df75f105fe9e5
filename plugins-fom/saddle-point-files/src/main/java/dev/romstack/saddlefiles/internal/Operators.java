package dev.romstack.saddlefiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrix;

/** M, A, B with a row per pressure, and the pressure's mass matrix; all sparse. */
record Operators(Matrix mass, Matrix stiffness, Matrix constraint, Optional<Matrix> pressureMass) {
    /** Leaves room for entries that were stored with seven digits. */
    private static final double ASYMMETRY = 1e-6;

    private static final String STATE_SPACE = " If this is a state-space model, add C and call its mass matrix E.";

    int velocities() {
        return constraint.numColumns();
    }

    int pressures() {
        return constraint.numRows();
    }

    static Operators read(Variables variables, Context context) {
        Named mass = variables.required("M");
        Named stiffness = variables.required("A");
        Named given = variables.required("B");
        int n = mass.rows();
        if (!mass.is(n, n) || !stiffness.is(n, n)) {
            throw variables.refuse(mass.described() + " and " + stiffness.described()
                    + ", but both must be square, with a row for each entry of the velocity.");
        }
        int m = Math.min(given.rows(), given.columns());
        if (m >= n || Math.max(given.rows(), given.columns()) != n) {
            throw variables.refuse(given.described() + ", but one side must be " + n + " like " + mass.name()
                    + ", and the other, which counts the pressures, shorter. M and A are the velocity's blocks alone.");
        }
        if (variables.has("C")) {
            throw variables.refuse("C has no place in B u = g: stabilised elements are not supported, and outputs are"
                    + " Cu, Cp and Cr. Remove or rename it.");
        }
        Optional<Named> w = variables.optional("Mp", "W");
        if (w.isPresent() && !w.get().is(m, m)) {
            throw variables.refuse(w.get().described() + ", but the pressure's mass matrix must be " + m + " x " + m
                    + ". If it is something else, rename it.");
        }
        return new Operators(
                definite(mass, variables, context),
                stiffness.compressed(),
                given.sparse(given.rows() == n).matrix(),
                w.map(matrix -> definite(matrix, variables, context)));
    }

    /** Refuses an A of the wrong sign, and warns of one that feeds some motion, as a linearisation may. */
    void checkSign(int[] prescribed, Variables variables, Context context) {
        double[] diagonal = diagonal(stiffness);
        Arrays.stream(prescribed).forEach(i -> diagonal[i] = 0);
        long negative = Arrays.stream(diagonal).filter(entry -> entry < 0).count();
        if (negative > Arrays.stream(diagonal).filter(entry -> entry > 0).count()) {
            throw variables.refuse(
                    "the diagonal of A is mostly negative, so the flow would grow without bound. A stands"
                            + " on the left of M u' + A u + B' p = f: change its sign." + STATE_SPACE);
        }
        if (negative > 0 || Curvature.least(stiffness, diagonal, context) < -ASYMMETRY) {
            variables.warn("u' A u is negative for some u, so the flow may grow by itself. A viscous term alone cannot"
                    + " do that; check the signs of the terms in A.");
        }
    }

    private static Matrix definite(Named named, Variables variables, Context context) {
        Matrix matrix = named.compressed();
        String remedy = " Save the mass matrix as assembled, before boundary conditions change its rows; those go in"
                + " the variable prescribed.";
        double[] diagonal = diagonal(matrix);
        for (int i = 0; i < diagonal.length; i++) {
            if (!(diagonal[i] > 0)) {
                throw variables.refuse(named.name() + " must be positive definite, but has " + diagonal[i]
                        + " on its diagonal in row " + (i + 1) + " (counting from 1)." + remedy);
            }
        }
        Entries.forEach(matrix, (row, column, value) -> {
            double mirror = matrix.get(column, row);
            if (Math.abs(value - mirror) > ASYMMETRY * Math.sqrt(diagonal[row]) * Math.sqrt(diagonal[column])) {
                throw variables.refuse(String.format(
                        Locale.ROOT,
                        "%s must be symmetric, with both triangles stored, but has %.6g in row %d, column %d (counting"
                                + " from 1) and %.6g opposite.%s",
                        named.name(),
                        value,
                        row + 1,
                        column + 1,
                        mirror,
                        remedy));
            }
        });
        if (Curvature.least(matrix, diagonal, context) <= Curvature.ROUNDING) {
            throw variables.refuse(named.name() + " must be positive definite, but gives some vector a squared norm"
                    + " that is zero or negative. Check its assembly, and that the quadrature is fine enough.");
        }
        return matrix;
    }

    private static double[] diagonal(Matrix matrix) {
        return IntStream.range(0, matrix.numRows())
                .mapToDouble(i -> matrix.get(i, i))
                .toArray();
    }
}
