package dev.romstack.sparse.internal;

import dev.romstack.api.Memory;
import dev.romstack.api.NumericalException;
import dev.romstack.api.SparseBuilder;
import java.util.Arrays;
import java.util.function.Supplier;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.sparse.CompColMatrix;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import org.jspecify.annotations.Nullable;

/** Hands an equilibrated matrix to a {@link Krylov} solver; a + i b enters as the real block [a -b; b a]. */
final class IterativeInverse implements Inverse {
    private final IterativeOptions options;
    private final Supplier<Progress> progress;
    private final Coefficients matrix;
    private final Equilibration scaling;
    private final int size;
    private final int width;
    private final boolean symmetric;

    /** Each equation is multiplied by this, which makes the diagonal positive: ILU needs that of the real form. */
    private final double[] phases;

    private final Krylov plain;
    private final DenseVector vector;
    private @Nullable Krylov adjoint;

    IterativeInverse(Coefficients matrix, IterativeOptions options, Supplier<Progress> progress) {
        this.matrix = matrix;
        this.options = options;
        this.progress = progress;
        size = matrix.pattern.size;
        width = matrix.width;
        Memory.require(
                80.0 * width * width * matrix.pattern.entries() + 8.0 * width * size * (options.restart() + 30),
                "Solving " + size + " equations iteratively",
                "");
        phases = new double[2 * size];
        boolean oneSign = true;
        for (int i = 0; i < size; i++) {
            oneSign &= findPhase(i) && phases[2 * i] == phases[0];
        }
        symmetric = width == 1 && oneSign && matrix.isSymmetric();
        scaling = symmetric ? Equilibration.symmetric(matrix, new boolean[size]) : Equilibration.general(matrix);
        boolean needsSymmetry = options.method() == IterativeOptions.Method.CG
                || options.preconditioner() == IterativeOptions.Preconditioner.ICC;
        if (needsSymmetry && width == 1 && !symmetric) {
            throw new NumericalException("The iterative solver's cg and icc need a symmetric definite matrix, and this "
                    + size + " x " + size + " one is not. Set method = \"auto\" and preconditioner = \"ilu\".");
        }
        plain = new Krylov(realForm(false), symmetric, options);
        vector = new DenseVector(width * size);
    }

    /** Returns false if the diagonal entry is zero. */
    private boolean findPhase(int i) {
        int place = matrix.pattern.find(i, i);
        double re = place < 0 ? 0 : matrix.values[width * place];
        double im = place < 0 || width == 1 ? 0 : matrix.values[2 * place + 1];
        double modulus = Math.hypot(re, im);
        phases[2 * i] = modulus == 0 ? 1 : re / modulus;
        phases[2 * i + 1] = modulus == 0 ? 0 : -im / modulus;
        return modulus != 0;
    }

    private CompRowMatrix realForm(boolean transposed) {
        // The columns of the transpose are the rows that MTJ's preconditioners want.
        SparseBuilder byRows = new SparseBuilder(width * size, width * size);
        for (int column = 0; column < size; column++) {
            for (int k = matrix.pattern.starts[column]; k < matrix.pattern.starts[column + 1]; k++) {
                int i = transposed ? column : matrix.pattern.rows[k];
                int j = transposed ? matrix.pattern.rows[k] : column;
                double re = matrix.values[width * k];
                double im = width == 2 ? matrix.values[2 * k + 1] : 0;
                addBlock(
                        byRows,
                        i,
                        j,
                        re * phases[2 * i] - im * phases[2 * i + 1],
                        re * phases[2 * i + 1] + im * phases[2 * i]);
            }
            addBlock(byRows, column, column, 0, 0);
        }
        CompColMatrix transpose = byRows.build();
        int[] starts = transpose.getColumnPointers();
        int[][] columns = new int[width * size][];
        Arrays.setAll(columns, row -> Arrays.copyOfRange(transpose.getRowIndices(), starts[row], starts[row + 1]));
        CompRowMatrix real = new CompRowMatrix(width * size, width * size, columns);
        System.arraycopy(transpose.getData(), 0, real.getData(), 0, real.getData().length);
        return real;
    }

    private void addBlock(SparseBuilder byRows, int row, int column, double re, double im) {
        byRows.add(width * column, width * row, re);
        if (width == 2) {
            byRows.add(2 * column + 1, 2 * row, -im);
            byRows.add(2 * column, 2 * row + 1, im);
            byRows.add(2 * column + 1, 2 * row + 1, re);
        }
    }

    @Override
    public void solve(double[] x, int count, boolean transposed) {
        Krylov krylov = transposed && !symmetric ? adjoint() : plain;
        double[] entering = transposed ? scaling.columnScales : scaling.rowScales;
        double[] leaving = transposed ? scaling.rowScales : scaling.columnScales;
        double[] b = vector.getData();
        Progress run = progress.get();
        for (int c = 0; c < count; c++) {
            for (int i = 0; i < size; i++) {
                double re = entering[i] * x[(i * count + c) * width];
                double im = width == 2 ? entering[i] * x[(i * count + c) * 2 + 1] : 0;
                b[width * i] = re * phases[2 * i] - im * phases[2 * i + 1];
                if (width == 2) {
                    b[2 * i + 1] = re * phases[2 * i + 1] + im * phases[2 * i];
                }
            }
            krylov.solve(vector, run);
            for (int i = 0; i < width * size; i++) {
                x[(i / width * count + c) * width + i % width] = leaving[i / width] * b[i];
            }
        }
    }

    private Krylov adjoint() {
        if (adjoint == null) {
            adjoint = new Krylov(realForm(true), false, options);
        }
        return adjoint;
    }
}
