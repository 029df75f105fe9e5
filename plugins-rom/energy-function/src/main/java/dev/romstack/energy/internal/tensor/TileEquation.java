package dev.romstack.energy.internal.tensor;

import dev.romstack.blas.Backend;
import java.util.Arrays;

/**
 * Solves one tile's own equation, Σₐ Tₐ ×ₐ X = R for diagonal blocks Tₐ, by back substitution. Each slice along the last
 * axis solves a shifted equation with one axis fewer. The arithmetic is complex only if a block has a complex pair.
 */
final class TileEquation {
    /** Below this many multiplications a native call costs more than it saves. */
    private static final int NATIVE_PRODUCT = 256;

    private final DiagonalBlock[] diagonal;
    private final DiagonalBlock[] axes;
    private final int[] strides;
    private final double[] re;
    private final double[] im;
    private boolean complex;

    /** The tile holds R before each solution, and X after it. */
    TileEquation(DiagonalBlock[] diagonal, int degree, double[] tile) {
        this.diagonal = diagonal;
        this.axes = new DiagonalBlock[degree];
        this.strides = new int[degree];
        this.re = tile;
        this.im = new double[tile.length];
    }

    void solve(int[] tuple) {
        int size = 1;
        complex = false;
        for (int axis = 0; axis < axes.length; axis++) {
            axes[axis] = diagonal[tuple[axis]];
            strides[axis] = size;
            size *= axes[axis].width;
            complex |= axes[axis].isComplex();
        }
        if (complex) {
            Arrays.fill(im, 0, size, 0);
        }
        rotate(-1, size);
        substitute(axes.length - 1, 0, 0, 0);
        rotate(1, size);
    }

    private void rotate(int sign, int size) {
        for (int axis = 0; complex && axis < axes.length; axis++) {
            axes[axis].rotate(sign, re, im, strides[axis], size);
        }
    }

    private void substitute(int axis, int offset, double shiftRe, double shiftIm) {
        DiagonalBlock t = axes[axis];
        int width = t.width;
        int stride = strides[axis];
        for (int i = width - 1; i >= 0; i--) {
            int slice = offset + i * stride;
            if (i + 1 < width) {
                subtractLater(t.re, i, width, 1, re, re, slice, stride);
                if (complex) {
                    subtractLater(t.re, i, width, 1, im, im, slice, stride);
                }
                if (t.isComplex()) {
                    subtractLater(t.im, i, width, -1, im, re, slice, stride);
                    subtractLater(t.im, i, width, 1, re, im, slice, stride);
                }
            }
            double nextRe = shiftRe + t.re[i + i * width];
            double nextIm = shiftIm + t.im[i + i * width];
            if (axis > 1) {
                substitute(axis - 1, slice, nextRe, nextIm);
            } else if (complex) {
                solveComplex(axes[0], slice, nextRe, nextIm);
            } else {
                solveReal(axes[0], slice, nextRe);
            }
        }
    }

    /** Takes sign · Σ_{j>i} t[i, j] · (the source's slice j) from the target's slice i. */
    private static void subtractLater(
            double[] t, int i, int width, int sign, double[] source, double[] target, int slice, int stride) {
        int later = width - 1 - i;
        int row = i + (i + 1) * width;
        if (stride * later >= NATIVE_PRODUCT) {
            Backend.blas()
                    .dgemv(
                            "N",
                            stride,
                            later,
                            -sign,
                            source,
                            slice + stride,
                            stride,
                            t,
                            row,
                            width,
                            1,
                            target,
                            slice,
                            1);
            return;
        }
        for (int j = 0; j < later; j++) {
            double factor = sign * t[row + j * width];
            int distance = (j + 1) * stride;
            for (int k = slice; k < slice + stride; k++) {
                target[k] -= factor * source[k + distance];
            }
        }
    }

    private void solveReal(DiagonalBlock t, int offset, double shift) {
        double[] x = re;
        double[] entries = t.re;
        for (int j = t.width - 1; j >= 0; j--) {
            int column = j * t.width;
            double value = x[offset + j] / (entries[column + j] + shift);
            x[offset + j] = value;
            for (int i = 0; i < j; i++) {
                x[offset + i] -= entries[column + i] * value;
            }
        }
    }

    private void solveComplex(DiagonalBlock t, int offset, double shiftRe, double shiftIm) {
        for (int j = t.width - 1; j >= 0; j--) {
            int column = j * t.width;
            double pivotRe = t.re[column + j] + shiftRe;
            double pivotIm = t.im[column + j] + shiftIm;
            double inverse = 1 / (pivotRe * pivotRe + pivotIm * pivotIm);
            double valueRe = (re[offset + j] * pivotRe + im[offset + j] * pivotIm) * inverse;
            double valueIm = (im[offset + j] * pivotRe - re[offset + j] * pivotIm) * inverse;
            re[offset + j] = valueRe;
            im[offset + j] = valueIm;
            for (int i = 0; i < j; i++) {
                re[offset + i] -= t.re[column + i] * valueRe - t.im[column + i] * valueIm;
                im[offset + i] -= t.re[column + i] * valueIm + t.im[column + i] * valueRe;
            }
        }
    }
}
