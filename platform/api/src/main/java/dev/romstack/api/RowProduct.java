package dev.romstack.api;

import java.util.Arrays;
import no.uib.cipr.matrix.Matrix;

/**
 * The product with the nonzero entries of a matrix. Rows are cut into pieces of up to four entries, and each length has
 * one flat loop: a loop for each row would cost more to enter than to run, and one over single entries waits for its
 * own stores.
 */
final class RowProduct implements Product {
    private static final int LONGEST = 4;

    private final Pieces singles;
    private final Pieces pairs;
    private final Pieces triples;
    private final Pieces quadruples;

    /** Pieces of one length in the order of their rows, with their entries one after another. */
    private static final class Pieces {
        final int[] rows;
        final int[] columns;
        final double[] values;

        Pieces(int count, int length) {
            rows = new int[count];
            columns = new int[count * length];
            values = new double[count * length];
        }
    }

    RowProduct(Matrix matrix) {
        int[] lengths = new int[matrix.numRows()];
        Entries.forEach(matrix, (row, column, value) -> lengths[row] += value != 0 ? 1 : 0);
        // For each row, its first full piece and its shorter last one, numbered among those of their length.
        int[] firstFull = new int[lengths.length];
        int[] last = new int[lengths.length];
        int[] counts = new int[LONGEST + 1];
        for (int row = 0; row < lengths.length; row++) {
            firstFull[row] = counts[LONGEST];
            counts[LONGEST] += lengths[row] / LONGEST;
            last[row] = counts[lengths[row] % LONGEST]++;
        }
        Pieces[] all = new Pieces[LONGEST];
        Arrays.setAll(all, i -> new Pieces(counts[i + 1], i + 1));
        int[] placed = new int[lengths.length];
        Entries.forEach(matrix, (row, column, value) -> {
            if (value != 0) {
                int k = placed[row]++;
                int length = Math.min(LONGEST, lengths[row] - k / LONGEST * LONGEST);
                int piece = length == LONGEST ? firstFull[row] + k / LONGEST : last[row];
                Pieces pieces = all[length - 1];
                pieces.rows[piece] = row;
                pieces.columns[piece * length + k % LONGEST] = column;
                pieces.values[piece * length + k % LONGEST] = value;
            }
        });
        singles = all[0];
        pairs = all[1];
        triples = all[2];
        quadruples = all[3];
    }

    @Override
    public void add(double[] x, double[] sum) {
        addQuadruples(quadruples.rows, quadruples.columns, quadruples.values, x, sum);
        addTriples(triples.rows, triples.columns, triples.values, x, sum);
        addPairs(pairs.rows, pairs.columns, pairs.values, x, sum);
        addSingles(singles.rows, singles.columns, singles.values, x, sum);
    }

    private static void addSingles(int[] rows, int[] columns, double[] values, double[] x, double[] sum) {
        for (int i = 0; i < rows.length; i++) {
            sum[rows[i]] += values[i] * x[columns[i]];
        }
    }

    private static void addPairs(int[] rows, int[] columns, double[] values, double[] x, double[] sum) {
        for (int i = 0; i < rows.length; i++) {
            int k = 2 * i;
            sum[rows[i]] += values[k] * x[columns[k]] + values[k + 1] * x[columns[k + 1]];
        }
    }

    private static void addTriples(int[] rows, int[] columns, double[] values, double[] x, double[] sum) {
        for (int i = 0; i < rows.length; i++) {
            int k = 3 * i;
            sum[rows[i]] +=
                    values[k] * x[columns[k]] + values[k + 1] * x[columns[k + 1]] + values[k + 2] * x[columns[k + 2]];
        }
    }

    private static void addQuadruples(int[] rows, int[] columns, double[] values, double[] x, double[] sum) {
        for (int i = 0; i < rows.length; i++) {
            int k = 4 * i;
            sum[rows[i]] += (values[k] * x[columns[k]] + values[k + 1] * x[columns[k + 1]])
                    + (values[k + 2] * x[columns[k + 2]] + values[k + 3] * x[columns[k + 3]]);
        }
    }
}
