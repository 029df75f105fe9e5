package dev.romstack.validation.internal;

import dev.romstack.api.NumericalException;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/**
 * A curve over frequency for each channel: |G − Gr| / max(scale, |set aside|). Channel i + j × outputs leads from input j
 * to output i.
 */
@SuppressWarnings("ArrayRecordComponent") // Shared, never compared.
record ChannelCurves(
        TransferFunction full,
        TransferFunction reduced,
        TransferFunction setAside,
        double[] scales,
        SetAsidePoles poles) {
    /** The magnitudes of a system. */
    static ChannelCurves of(TransferFunction system, SetAsidePoles poles) {
        TransferFunction zero = TransferFunction.zero(system.outputs(), system.inputs());
        double[] ones = new double[system.outputs() * system.inputs()];
        Arrays.fill(ones, 1);
        return new ChannelCurves(system, zero, zero, ones, poles);
    }

    int count() {
        return scales.length;
    }

    ChannelCurves only(int channel) {
        int output = channel % full.outputs();
        int input = channel / full.outputs();
        return count() == 1
                ? this
                : new ChannelCurves(
                        full.channels(output, input, 1, 1),
                        reduced.channels(output, input, 1, 1),
                        setAside.channels(output, input, 1, 1),
                        new double[] {scales[channel]},
                        poles);
    }

    /** Passes the values of all channels at each abscissa, with its index. They are zero next to an undamped pole. */
    void sweep(double[] abscissae, ObjIntConsumer<double[]> values) {
        int size = full.batchSize();
        for (int start = 0; start < abscissae.length; start += size) {
            Complex[] points = poles.domain()
                    .points(Arrays.copyOfRange(abscissae, start, Math.min(abscissae.length, start + size)));
            Response[] expected = full.at(points);
            Response[] actual = reduced.at(points);
            Response[] large = setAside.at(points);
            for (int i = 0; i < points.length; i++) {
                values.accept(
                        poles.isClear(points[i]) ? relative(expected[i], actual[i], large[i]) : new double[count()],
                        start + i);
            }
        }
    }

    /** The difference of two responses at a point, on the scale of these curves. */
    double[] between(Response first, Response second, Complex point) {
        return relative(first, second, setAside.at(point)[0]);
    }

    private double[] relative(Response first, Response second, Response large) {
        double[] firstRe = first.re().getData();
        double[] firstIm = first.im().getData();
        double[] secondRe = second.re().getData();
        double[] secondIm = second.im().getData();
        double[] largeRe = large.re().getData();
        double[] largeIm = large.im().getData();
        double[] values = new double[count()];
        for (int k = 0; k < values.length; k++) {
            double difference = Complex.abs(firstRe[k] - secondRe[k], firstIm[k] - secondIm[k]);
            if (!Double.isFinite(difference)) {
                throw new NumericalException("A frequency response overflows. Rescale the inputs or outputs.");
            }
            double scale = Math.max(scales[k], Complex.abs(largeRe[k], largeIm[k]));
            values[k] = difference == 0 ? 0 : Math.min(difference / scale, Double.MAX_VALUE / 4);
        }
        return values;
    }
}
