package dev.romstack.linalg.internal;

import dev.romstack.blas.Backend;
import org.netlib.util.doubleW;
import org.netlib.util.intW;

/**
 * Solves op(A) X + X op(B) = C for upper quasi-triangular A and B by halving, so that nearly all work is in dgemm
 * (Jonsson and Kågström, "Recursive blocked algorithms for solving triangular systems").
 */
public record RecursiveSylvester(boolean transposeA, boolean transposeB) {
    private static final int LEAF = 24;

    /** Overwrites C with X. Returns false if the equation is singular to rounding and a nearby one was solved. */
    public boolean solve(Block a, Block b, Block c) {
        if (c.rows == 0 || c.columns == 0) {
            return true;
        }
        if (c.rows <= LEAF && c.columns <= LEAF) {
            return solveLeaf(a, b, c);
        }
        return c.rows >= c.columns ? splitRows(a, b, c) : splitColumns(a, b, c);
    }

    private boolean splitRows(Block a, Block b, Block c) {
        int half = a.middle();
        int rest = a.rows - half;
        Block[] diagonals = {a.diagonal(0, half), a.diagonal(half, rest)};
        Block[] parts = {c.rows(0, half), c.rows(half, rest)};
        int first = transposeA ? 0 : 1;
        boolean regular = solve(diagonals[first], b, parts[first]);
        parts[1 - first].addProduct(-1, a.part(0, half, half, rest), transposeA, parts[first], false);
        return solve(diagonals[1 - first], b, parts[1 - first]) && regular;
    }

    private boolean splitColumns(Block a, Block b, Block c) {
        int half = b.middle();
        int rest = b.rows - half;
        Block[] diagonals = {b.diagonal(0, half), b.diagonal(half, rest)};
        Block[] parts = {c.columns(0, half), c.columns(half, rest)};
        int first = transposeB ? 1 : 0;
        boolean regular = solve(a, diagonals[first], parts[first]);
        parts[1 - first].addProduct(-1, parts[first], false, b.part(0, half, half, rest), transposeB);
        return solve(a, diagonals[1 - first], parts[1 - first]) && regular;
    }

    private boolean solveLeaf(Block a, Block b, Block c) {
        String opA = transposeA ? "T" : "N";
        String opB = transposeB ? "T" : "N";
        doubleW scale = new doubleW(1);
        intW info = new intW(0);
        Backend.lapack()
                .dtrsyl(
                        opA, opB, 1, c.rows, c.columns, a.data, a.offset, a.stride, b.data, b.offset, b.stride, c.data,
                        c.offset, c.stride, scale, info);
        if (scale.val != 1) {
            // dtrsyl scales a solution that would overflow; let it, so that callers see it.
            for (int j = 0; j < c.columns; j++) {
                for (int i = 0; i < c.rows; i++) {
                    c.set(i, j, c.get(i, j) / scale.val);
                }
            }
        }
        return info.val == 0;
    }
}
