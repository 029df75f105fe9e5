package dev.romstack.convectiondiffusion.internal;

import java.util.function.DoubleConsumer;
import no.uib.cipr.matrix.sparse.CompColMatrix;

/** Writes Σ factor · (Y ⊗ X) straight into compressed columns. The index along x runs fastest. */
final class KroneckerSum {
    /** One separable term: the matrices along x and along y. */
    record Term(double factor, Tridiagonal x, Tridiagonal y) {}

    private final int width;
    private final int height;
    private final int[][] pattern;

    KroneckerSum(int width, int height) {
        this.width = width;
        this.height = height;
        pattern = new int[width * height][];
        for (int column = 0; column < pattern.length; column++) {
            pattern[column] = neighbours(column % width, column / width);
        }
    }

    /** Assembles the terms, telling {@code progress} the fraction done. */
    CompColMatrix assemble(DoubleConsumer progress, Term... terms) {
        CompColMatrix matrix = new CompColMatrix(pattern.length, pattern.length, pattern);
        int[] starts = matrix.getColumnPointers();
        int[] rows = matrix.getRowIndices();
        double[] values = matrix.getData();
        for (int j = 0; j < height; j++) {
            progress.accept((double) j / height);
            for (int i = 0; i < width; i++) {
                int column = i + j * width;
                for (int k = starts[column]; k < starts[column + 1]; k++) {
                    int rowX = rows[k] % width;
                    int rowY = rows[k] / width;
                    for (Term term : terms) {
                        values[k] += term.factor * term.x.get(rowX, i) * term.y.get(rowY, j);
                    }
                }
            }
        }
        return matrix;
    }

    private int[] neighbours(int i, int j) {
        int left = Math.max(0, i - 1);
        int across = Math.min(width, i + 2) - left;
        int bottom = Math.max(0, j - 1);
        int[] rows = new int[across * (Math.min(height, j + 2) - bottom)];
        for (int k = 0; k < rows.length; k++) {
            rows[k] = left + k % across + (bottom + k / across) * width;
        }
        return rows;
    }
}
