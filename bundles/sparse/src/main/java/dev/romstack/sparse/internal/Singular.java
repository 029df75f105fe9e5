package dev.romstack.sparse.internal;

import dev.romstack.api.SingularMatrixException;
import java.util.Locale;

/** The ways in which a matrix turns out to have no usable inverse. Messages count from 1. */
final class Singular {
    private static final String REMEDY = " Look for a missing boundary condition or support, a redundant equation or"
            + " constraint, or a shift that falls on an eigenvalue.";

    private Singular() {}

    static SingularMatrixException notFinite(int size, int row) {
        return new SingularMatrixException(subject(size) + " has an infinite or undefined entry in row " + (row + 1)
                + ". Check the model's parameters and units.");
    }

    static SingularMatrixException emptyRow(int size, int row) {
        return new SingularMatrixException(subject(size) + " is singular: row " + (row + 1) + " is zero." + REMEDY);
    }

    static SingularMatrixException undetermined(int size, int unknown) {
        return new SingularMatrixException(subject(size) + " is singular to working precision: its equations do not"
                + " determine unknown " + (unknown + 1) + "." + REMEDY);
    }

    static SingularMatrixException inaccurate(int size, double backwardError) {
        return new SingularMatrixException(String.format(
                Locale.ROOT,
                "%s could not be solved accurately: a relative residual of %.1e is left after refinement. "
                        + "Try linear = \"iterative\" under [solvers].",
                subject(size),
                backwardError));
    }

    private static String subject(int size) {
        return "A " + size + " x " + size + " matrix";
    }
}
