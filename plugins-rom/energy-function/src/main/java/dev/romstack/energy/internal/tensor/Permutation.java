package dev.romstack.energy.internal.tensor;

/** Adds a contiguous array to another whose axes lie in a different order. One thread reuses it. */
final class Permutation {
    private final int[] widths;
    private final int[] sourceStrides;
    private final int[] targetStrides;
    private int axes;
    private int size = 1;

    Permutation(int degree) {
        this.widths = new int[degree + 2];
        this.sourceStrides = new int[degree + 2];
        this.targetStrides = new int[degree + 2];
    }

    void clear() {
        axes = 0;
        size = 1;
    }

    /** Describes the source's next axis. Neighbours that are neighbours in the target too become one longer loop. */
    void append(int width, int targetStride) {
        if (axes > 0 && targetStride == targetStrides[axes - 1] * widths[axes - 1]) {
            widths[axes - 1] *= width;
        } else if (width > 1) {
            widths[axes] = width;
            sourceStrides[axes] = size;
            targetStrides[axes++] = targetStride;
        }
        size *= width;
    }

    void add(double weight, double[] source, int from, double[] target, int to) {
        for (; axes < 2; axes++) {
            widths[axes] = 1;
        }
        add(axes - 1, weight, source, from, target, to);
    }

    private void add(int axis, double weight, double[] source, int from, double[] target, int to) {
        if (axis == 1) {
            addPlane(weight, source, from, target, to);
            return;
        }
        for (int i = 0; i < widths[axis]; i++) {
            add(axis - 1, weight, source, from + i * sourceStrides[axis], target, to + i * targetStrides[axis]);
        }
    }

    private void addPlane(double weight, double[] source, int from, double[] target, int to) {
        int rows = widths[0];
        int stride = targetStrides[0];
        for (int j = 0; j < widths[1]; j++) {
            int end = from + (j + 1) * rows;
            for (int i = end - rows, place = to + j * targetStrides[1]; i < end; i++, place += stride) {
                target[place] += weight * source[i];
            }
        }
    }
}
