package dev.romstack.validation.internal;

import dev.romstack.api.ChannelWeights;
import dev.romstack.api.Context;
import dev.romstack.api.ExactResponse;
import dev.romstack.api.ExactResponse.Band;
import dev.romstack.api.FrequencyBand;
import dev.romstack.validation.internal.PeakSearch.Peak;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/** Measures each channel's largest error in a band against the peak of its exact transfer function there. */
final class ExactBandMeter {
    /** One channel of an exact response. */
    private record SingleChannel(ExactResponse all, int output, int input) implements ExactResponse {
        @Override
        public int order() {
            return all.order();
        }

        @Override
        public int inputs() {
            return 1;
        }

        @Override
        public int outputs() {
            return 1;
        }

        @Override
        public void response(double frequency, DenseMatrix real, DenseMatrix imaginary) {
            DenseMatrix re = new DenseMatrix(all.outputs(), all.inputs());
            DenseMatrix im = re.copy();
            all.response(frequency, re, im);
            real.set(0, 0, re.get(output, input));
            imaginary.set(0, 0, im.get(output, input));
        }

        @Override
        public Band band() {
            return all.band();
        }
    }

    private final ExactResponse exact;
    private final FrequencyBand band;
    private final List<Peak> peaks;
    private final double[] scales;

    ExactBandMeter(ExactResponse exact, FrequencyBand band, Context context) {
        this.exact = exact;
        this.band = band;
        TransferFunction zero = TransferFunction.zero(exact.outputs(), exact.inputs());
        peaks = IntStream.range(0, exact.outputs() * exact.inputs())
                .mapToObj(k -> distance(k, zero, context))
                .toList();
        scales = ChannelScales.of(peaks.stream().mapToDouble(Peak::gain).toArray(), exact.outputs());
    }

    Optional<ChannelWeights> weights() {
        return scales.length == 1 ? Optional.empty() : Optional.of(ChannelScales.weights(scales, exact.outputs()));
    }

    BandError measure(TransferFunction reduced, Context context) {
        // An input that reaches nothing, or an output that sees nothing, has only the other channels to go by.
        double largest = Arrays.stream(scales).reduce(Double.MIN_NORMAL, Math::max);
        List<BandError.Channel> channels = new ArrayList<>();
        for (int k = 0; k < scales.length; k++) {
            Peak error = distance(k, reduced, context);
            double scale = scales[k] > 0 ? scales[k] : ChannelScales.FLOOR * largest;
            channels.add(new BandError.Channel(
                    k % exact.outputs(),
                    k / exact.outputs(),
                    peaks.get(k).gain(),
                    peaks.get(k).abscissa(),
                    scale,
                    Math.min(error.gain() / scale, Double.MAX_VALUE),
                    error.abscissa()));
        }
        return new BandError(channels, scales.length, band.inWords(), Optional.empty());
    }

    private Peak distance(int channel, TransferFunction other, Context context) {
        int output = channel % exact.outputs();
        int input = channel / exact.outputs();
        return new ExactMeter(new SingleChannel(exact, output, input), band, context)
                .distanceTo(other.channels(output, input, 1, 1));
    }
}
