package dev.romstack.sparse.internal;

import dev.romstack.api.LinearSolver;
import no.uib.cipr.matrix.Matrix;

/** A linear solver, given its analysis of a pattern. */
record PencilSolver(ShiftedPencil.Analysis analysis) implements LinearSolver {
    @Override
    public Pencil analyse(Matrix a, Matrix e) {
        return ShiftedPencil.of(a, ShiftedPencil.copyOf(e), analysis);
    }

    @Override
    public Pencil analyse(Matrix a) {
        return ShiftedPencil.of(a, ShiftedPencil.identity(a.numRows()), analysis);
    }

    /** With E = 0 the analysis need not keep room for a diagonal, and is free to permute the rows. */
    @Override
    public Factors factor(Matrix a) {
        return ShiftedPencil.of(a, ShiftedPencil.zero(a.numRows()), analysis).factor(0);
    }
}
