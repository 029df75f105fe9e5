package dev.romstack.linalg.internal;

import dev.romstack.linalg.Dense;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;

/** Scaling by diagonal matrices, which are held as vectors. */
public final class Diagonal {
    private Diagonal() {}

    public static double[] ones(int size) {
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        return ones;
    }

    public static double[] inverse(double[] diagonal) {
        return Arrays.stream(diagonal).map(value -> 1 / value).toArray();
    }

    public static double[] product(double[] first, double[] second) {
        double[] product = new double[first.length];
        Arrays.setAll(product, i -> first[i] * second[i]);
        return product;
    }

    /** The largest of positive values over the smallest. */
    static double spread(double[] diagonal) {
        return Arrays.stream(diagonal).max().orElse(1)
                / Arrays.stream(diagonal).min().orElse(1);
    }

    /** Overwrites A with diag(left) A diag(right). */
    public static void scale(double[] left, DenseMatrix a, double[] right) {
        double[] data = a.getData();
        for (int j = 0; j < right.length; j++) {
            for (int i = 0; i < left.length; i++) {
                data[i + j * left.length] *= left[i] * right[j];
            }
        }
    }

    /** diag(left) A. */
    public static DenseMatrix times(double[] left, DenseMatrix a) {
        DenseMatrix product = Dense.copyOf(a);
        scale(left, product, ones(a.numColumns()));
        return product;
    }

    /** The largest absolute value in each row. */
    public static double[] rowSizes(DenseMatrix a) {
        double[] sizes = new double[a.numRows()];
        double[] data = a.getData();
        for (int start = 0; start < data.length; start += sizes.length) {
            for (int i = 0; i < sizes.length; i++) {
                sizes[i] = Math.max(sizes[i], Math.abs(data[start + i]));
            }
        }
        return sizes;
    }
}
