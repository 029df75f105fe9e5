package dev.romstack.validation.internal;

import dev.romstack.api.Context;
import dev.romstack.api.report.Chart;
import dev.romstack.api.report.Chart.Axis;
import dev.romstack.api.report.Chart.Series;
import dev.romstack.api.report.Chart.Style;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The Bode plots of the full and the reduced models, and the error over frequency. */
final class BodeCharts {
    /** With more channels than this squared, only the first inputs and outputs are plotted one by one. */
    private static final int SIDE = 4;

    private static final int CHANNEL_BATCH = 64;
    private static final Axis FREQUENCY = new Axis("Frequency (Hz)", true);

    /** With many ports, the curves that need every channel have only so many points, beside the peaks. */
    private static final int COSTLY_POINTS = 80;

    /** What is plotted of one model. */
    private final class Curves {
        final String name;
        final Style style;
        final double[] gain = new double[gainFrequencies.length];
        final double[] error = new double[gainFrequencies.length];
        final List<Trace> channels = Stream.generate(() -> new Trace(frequencies.length))
                .limit((long) shownInputs * shownOutputs)
                .toList();

        Curves(String name, Style style) {
            this.name = name;
            this.style = style;
        }

        void set(int index, Response response) {
            for (int k = 0; k < channels.size(); k++) {
                channels.get(k).set(index, response.get(k % shownOutputs, k / shownOutputs));
            }
        }

        Series series(String channel, double[] values) {
            return new Series(name, channel, style, inHertz(frequencies), values);
        }

        Series gainSeries(String channel, double[] values) {
            return new Series(name, channel, style, inHertz(gainFrequencies), values);
        }
    }

    private final SplitSystem full;
    private final Optional<ExactMeter> exact;
    private final List<Candidate> candidates;
    private final double[] frequencies;
    private final double[] gainFrequencies;
    private final int inputs;
    private final int outputs;
    private final int shownInputs;
    private final int shownOutputs;

    /** The full model's, then the candidates'. */
    private final List<Curves> models = new ArrayList<>();

    private BodeCharts(
            SplitSystem full,
            Optional<ExactMeter> exact,
            List<Candidate> candidates,
            double[] frequencies,
            double[] peaks) {
        int stride = full.stable().hasManyPorts() ? Math.max(1, frequencies.length / COSTLY_POINTS) : 1;
        gainFrequencies = IntStream.range(0, frequencies.length)
                .filter(i -> i % stride == 0
                        || i == frequencies.length - 1
                        || Arrays.stream(peaks).anyMatch(peak -> peak == frequencies[i]))
                .mapToDouble(i -> frequencies[i])
                .toArray();
        this.exact = exact;
        this.full = full;
        this.candidates = candidates;
        this.frequencies = frequencies;
        inputs = full.stable().inputs();
        outputs = full.stable().outputs();
        shownInputs = Math.min(inputs, SIDE * SIDE / Math.min(outputs, SIDE));
        shownOutputs = Math.min(outputs, SIDE * SIDE / shownInputs);
        models.add(new Curves(exact.isPresent() ? "Exact" : "Full model", Style.REFERENCE_LINE));
        candidates.forEach(candidate -> models.add(new Curves(candidate.name(), Style.LINE)));
    }

    static List<Chart> of(
            SplitSystem full, List<Candidate> candidates, double[] frequencies, double[] peaks, Context context) {
        return new BodeCharts(full, Optional.empty(), candidates, frequencies, peaks).draw(context);
    }

    /** With the exact response in place of the full model's, and without the bounds, which do not refer to it. */
    static List<Chart> of(ExactMeter exact, List<Candidate> candidates, double[] frequencies, Context context) {
        return new BodeCharts(exact.withoutPoles(), Optional.of(exact), candidates, frequencies, new double[0])
                .draw(context);
    }

    private List<Chart> draw(Context context) {
        Progress progress = new Progress(context, "Plotting", gainFrequencies.length);
        int size = full.stable().batchSize();
        for (int start = 0; start < gainFrequencies.length; start += size) {
            int end = Math.min(gainFrequencies.length, start + size);
            evaluateGains(start, end);
            progress.advance(end - start);
        }
        for (int start = 0; start < frequencies.length; start += CHANNEL_BATCH) {
            evaluateChannels(start, Math.min(frequencies.length, start + CHANNEL_BATCH));
        }
        return List.of(magnitude(), phase(), error());
    }

    private static double[] inHertz(double[] frequencies) {
        return Arrays.stream(frequencies).map(Hertz::fromAngular).toArray();
    }

    private Complex[] points(double[] all, int start, int end) {
        TimeDomain domain = full.domain();
        return domain.points(
                Arrays.stream(all, start, end).map(domain::abscissa).toArray());
    }

    private void evaluateChannels(int start, int end) {
        Complex[] points = points(frequencies, start, end);
        for (int k = 0; k < models.size(); k++) {
            SplitSystem system = k == 0 ? full : candidates.get(k - 1).system();
            Response[] responses = k == 0 && exact.isPresent()
                    ? exact.get().at(points)
                    : system.whole().channels(0, 0, shownOutputs, shownInputs).at(points);
            for (int i = 0; i < points.length; i++) {
                models.get(k).set(start + i, responses[i]);
            }
        }
    }

    private void evaluateGains(int start, int end) {
        Complex[] points = points(gainFrequencies, start, end);
        Response[] stable = exact.map(known -> known.at(points))
                .orElseGet(() -> full.stable().at(points));
        Response[] whole = whole(full, stable, points);
        for (int i = 0; i < points.length; i++) {
            models.get(0).gain[start + i] = whole[i].gain();
        }
        for (int k = 0; k < candidates.size(); k++) {
            Candidate candidate = candidates.get(k);
            Response[] reducedStable = candidate.system().stable().at(points);
            Response[] reducedWhole = whole(candidate.system(), reducedStable, points);
            for (int i = 0; i < points.length; i++) {
                // Persistent parts that agree cancel, but near their poles not in floating point.
                Response error = candidate.comparable()
                        ? stable[i].plus(-1, reducedStable[i])
                        : whole[i].plus(-1, reducedWhole[i]);
                models.get(k + 1).gain[start + i] = reducedWhole[i].gain();
                models.get(k + 1).error[start + i] = error.gain();
            }
        }
    }

    private static Response[] whole(SplitSystem system, Response[] stable, Complex[] points) {
        Response[] persistent = system.persistent().at(points);
        return IntStream.range(0, points.length)
                .mapToObj(i -> stable[i].plus(1, persistent[i]))
                .toArray(Response[]::new);
    }

    private Chart magnitude() {
        List<Series> series = new ArrayList<>();
        String caption = exact.isPresent()
                ? "The grey line is the exact transfer function of the equation that the full model discretises."
                : "Where a reduced model agrees with the full one, its line lies within the grey one.";
        if (isMultivariable()) {
            models.forEach(
                    model -> series.add(model.gainSeries("Largest singular value", Trace.withoutNoise(model.gain))));
            caption += " The largest singular value is the gain in the worst direction of all inputs and outputs.";
        }
        for (int k = 0; k < shownInputs * shownOutputs; k++) {
            for (Curves model : models) {
                series.add(model.series(channel(k), model.channels.get(k).magnitude()));
            }
        }
        if (series.stream().anyMatch(curve -> Arrays.stream(curve.y()).anyMatch(Double::isNaN))) {
            caption +=
                    " Values over " + Trace.DECADES + " decades below a curve's peak are left out as rounding noise.";
        }
        return new Chart("Bode magnitude", caption + omitted(), FREQUENCY, new Axis("Gain", true), series);
    }

    private Chart phase() {
        List<Series> series = new ArrayList<>();
        for (int k = 0; k < shownInputs * shownOutputs; k++) {
            Trace reference = models.get(0).channels.get(k);
            double[] referencePhase = reference.phase();
            for (Curves model : models) {
                series.add(model.series(channel(k), model.channels.get(k).phase(reference, referencePhase)));
            }
        }
        String caption =
                "Phases 360° apart are the same, so a reduced model's line may jump by whole turns to rejoin the "
                        + (exact.isPresent() ? "exact one." : "full model's.");
        return new Chart("Bode phase", caption + omitted(), FREQUENCY, new Axis("Phase (degrees)", false), series);
    }

    private Chart error() {
        List<Series> series = new ArrayList<>();
        double[] ends = inHertz(new double[] {frequencies[0], frequencies[frequencies.length - 1]});
        for (int k = 0; k < candidates.size(); k++) {
            Curves model = models.get(k + 1);
            series.add(model.gainSeries("", model.error));
            if (exact.isEmpty()) {
                candidates
                        .get(k)
                        .reduction()
                        .errorBound()
                        .ifPresent(bound -> series.add(new Series(
                                model.name + " (bound)", "", Style.DASHED, ends, new double[] {bound, bound})));
            }
        }
        String caption = (isMultivariable() ? "The largest singular value" : "The magnitude")
                + (exact.isPresent()
                        ? " of the exact response minus the reduced model's, so it includes the discretisation's error. "
                        : " of the full model's response minus the reduced model's. ")
                + (candidates.stream().allMatch(Candidate::comparable)
                        ? "Its peak over all frequencies" + (exact.isPresent() ? "" : ", zero and infinity included,")
                                + " is the H-infinity error."
                        : "A model without a finite H-infinity error drifts away in time, however low its curve.");
        return new Chart("Error over frequency", caption, FREQUENCY, new Axis("Gain of the error", true), series);
    }

    private boolean isMultivariable() {
        return inputs > 1 || outputs > 1;
    }

    private String channel(int index) {
        return isMultivariable() ? "u" + (index / shownOutputs + 1) + " → y" + (index % shownOutputs + 1) : "";
    }

    private String omitted() {
        return shownInputs == inputs && shownOutputs == outputs
                ? ""
                : " Single channels are plotted for the first " + shownInputs + " of " + inputs + " inputs and "
                        + shownOutputs + " of " + outputs + " outputs; the errors cover all.";
    }
}
