package dev.romstack.balancedpod.internal;

import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/** Transforms {real parts, imaginary parts} in place. */
final class Fourier {
    private Fourier() {}

    /** The least length that can be transformed and holds so many values. */
    static int lengthFor(int count) {
        return Integer.highestOneBit(2 * count - 1);
    }

    static void forward(double[][] values) {
        FastFourierTransformer.transformInPlace(values, DftNormalization.STANDARD, TransformType.FORWARD);
    }

    static void inverse(double[][] values) {
        FastFourierTransformer.transformInPlace(values, DftNormalization.STANDARD, TransformType.INVERSE);
    }
}
