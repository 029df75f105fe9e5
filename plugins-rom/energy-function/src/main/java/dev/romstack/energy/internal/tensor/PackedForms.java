package dev.romstack.energy.internal.tensor;

import dev.romstack.api.Context;
import java.util.Arrays;

/** Homogeneous polynomials with one coefficient for each monomial, for quick evaluation at one point by Horner's rule. */
public final class PackedForms {
    private final int order;
    private final int degree;
    private final Multisets numbering;
    private final double[][] coefficients;

    /** Packs the forms times a factor. */
    public PackedForms(Contraction forms, double factor, String task, Context context) {
        Blocks blocks = forms.tensor().blocks();
        this.order = blocks.order();
        this.degree = forms.degree();
        this.numbering = new Multisets(order, degree);
        this.coefficients = new double[forms.count()][numbering.below(order, degree)];
        int[][] tuples = new Multisets(blocks.count(), degree).list(degree);
        int entries = Math.multiplyExact(blocks.largestTile(degree), forms.count());
        Workers.run(
                context,
                task,
                1,
                blocks.entries(degree) * order * (forms.count() + 4),
                workers -> workers.each(
                        tuples.length,
                        1,
                        workers.perThread(() -> new Lane(forms.reader(), new double[entries])),
                        (lane, job) -> {
                            lane.reader.read(tuples[job], lane.tile, 0, blocks.size(tuples[job]));
                            pack(blocks, tuples[job], factor * Multisets.orderings(tuples[job]), lane.tile);
                        }));
    }

    /** How many coefficients one form has. */
    public static double entries(int order, int degree) {
        return Multisets.count(order, degree);
    }

    public double value(int form, double[] z) {
        return value(coefficients[form], degree, order, 0, z);
    }

    public void addGradient(int form, double[] z, double[] sum) {
        differentiate(coefficients[form], degree, order, 0, 1, z, sum);
    }

    private void pack(Blocks blocks, int[] tuple, double weight, double[] tile) {
        int size = blocks.size(tuple);
        int[] indices = new int[degree];
        for (int entry = 0; entry < size; entry++) {
            for (int axis = 0, rest = entry; axis < degree; axis++) {
                indices[axis] = blocks.start(tuple[axis]) + rest % blocks.width(tuple[axis]);
                rest /= blocks.width(tuple[axis]);
            }
            Arrays.sort(indices);
            int monomial = numbering.colexicographic(indices);
            for (int form = 0; form < coefficients.length; form++) {
                coefficients[form][monomial] += weight * tile[entry + form * size];
            }
        }
    }

    /** The polynomial of so many factors in the variables below the limit, whose coefficients start at the offset. */
    private double value(double[] c, int factors, int limit, int offset, double[] z) {
        if (factors == 1) {
            return dot(c, offset, z, limit);
        }
        double sum = 0;
        for (int i = 0; i < limit; i++) {
            sum += z[i] * value(c, factors - 1, i + 1, offset + numbering.below(i, factors), z);
        }
        return sum;
    }

    /** Returns the same value, and adds its gradient times a weight to the sum. */
    private double differentiate(
            double[] c, int factors, int limit, int offset, double weight, double[] z, double[] sum) {
        double value = 0;
        if (factors == 1) {
            for (int i = 0; i < limit; i++) {
                sum[i] += weight * c[offset + i];
            }
            return dot(c, offset, z, limit);
        }
        for (int i = 0; i < limit; i++) {
            double inner =
                    differentiate(c, factors - 1, i + 1, offset + numbering.below(i, factors), weight * z[i], z, sum);
            sum[i] += weight * inner;
            value += z[i] * inner;
        }
        return value;
    }

    /** Four products at a time, so that the additions do not wait for each other. */
    private static double dot(double[] c, int offset, double[] z, int length) {
        double sum = 0;
        int i = 0;
        for (int k = offset; i + 4 <= length; i += 4, k += 4) {
            sum += (c[k] * z[i] + c[k + 1] * z[i + 1]) + (c[k + 2] * z[i + 2] + c[k + 3] * z[i + 3]);
        }
        for (; i < length; i++) {
            sum += c[offset + i] * z[i];
        }
        return sum;
    }

    @SuppressWarnings("ArrayRecordComponent") // Working memory, never compared.
    private record Lane(Forms.Reader reader, double[] tile) {}
}
