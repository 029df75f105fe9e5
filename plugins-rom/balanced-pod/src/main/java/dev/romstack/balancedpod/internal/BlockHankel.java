package dev.romstack.balancedpod.internal;

import dev.romstack.api.Context;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;

/** The matrix whose block (i, j) is h[i + j], and zero past the last block. Products are convolutions, so it is never formed. */
final class BlockHankel implements MeasuredHankel.Kernel {
    private final int outputs;
    private final int inputs;
    private final int blocks;
    private final int length;

    /** For each pair of output and input. */
    private final double[][][] spectra;

    private final Context context;

    /** The sequence has the inputs of one block in adjacent columns, and may be shorter than the matrix has blocks. */
    BlockHankel(DenseMatrix sequence, int inputs, int blocks, Context context) {
        this.inputs = inputs;
        this.blocks = blocks;
        this.context = context;
        outputs = sequence.numRows();
        length = Fourier.lengthFor(2 * blocks);
        spectra = new double[outputs * inputs][2][length];
        double[] data = sequence.getData();
        for (int k = 0; k < data.length; k++) {
            spectra[k % spectra.length][0][k / spectra.length] = data[k];
        }
        Arrays.stream(spectra).forEach(Fourier::forward);
    }

    /** The matrix is real, so two columns pass as the parts of one complex vector. */
    @Override
    public DenseMatrix times(DenseMatrix x, boolean transposed) {
        int from = transposed ? outputs : inputs;
        int to = transposed ? inputs : outputs;
        DenseMatrix y = new DenseMatrix(blocks * to, x.numColumns());
        double[][][] sources = new double[from][2][length];
        double[][] sum = new double[2][length];
        for (int column = 0; column < x.numColumns(); column += 2) {
            context.progress("Decomposing the Hankel operator", (double) column / x.numColumns());
            int parts = Math.min(2, x.numColumns() - column);
            for (int c = 0; c < from; c++) {
                clear(sources[c]);
                for (int part = 0; part < parts; part++) {
                    for (int k = 0; k < blocks; k++) {
                        sources[c][part][blocks - 1 - k] = x.get(k * from + c, column + part);
                    }
                }
                Fourier.forward(sources[c]);
            }
            for (int target = 0; target < to; target++) {
                clear(sum);
                for (int c = 0; c < from; c++) {
                    addProduct(spectra[transposed ? c + target * outputs : target + c * outputs], sources[c], sum);
                }
                Fourier.inverse(sum);
                for (int part = 0; part < parts; part++) {
                    for (int k = 0; k < blocks; k++) {
                        y.set(k * to + target, column + part, sum[part][blocks - 1 + k]);
                    }
                }
            }
        }
        return y;
    }

    private static void clear(double[][] values) {
        Arrays.fill(values[0], 0);
        Arrays.fill(values[1], 0);
    }

    private static void addProduct(double[][] a, double[][] b, double[][] sum) {
        for (int k = 0; k < sum[0].length; k++) {
            sum[0][k] += a[0][k] * b[0][k] - a[1][k] * b[1][k];
            sum[1][k] += a[0][k] * b[1][k] + a[1][k] * b[0][k];
        }
    }
}
