package dev.romstack.engine.output;

import dev.romstack.api.LinearSystem;
import dev.romstack.api.report.Chart;
import dev.romstack.engine.feedback.ClosedLoop;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the verdict and the plots need of the closed loop under one law. */
final class LoopRecording implements ClosedLoop.Observer {
    /** A state that has fallen to this share of its peak leaves about a millionth of a quadratic cost to come. */
    private static final double DECAYED = 1e-3;

    private final String name;
    private final Chart.Style style;
    private final List<Envelope> outputs;
    private final List<Envelope> controls;
    private final Envelope costs;
    private final Envelope sizes;
    private final boolean allPlotted;
    private final double[] peaks;
    private double cost;
    private double remaining;
    private @Nullable String failure;

    LoopRecording(String name, Chart.Style style, LinearSystem model, int samples) {
        this.name = name;
        this.style = style;
        outputs = Recording.envelopes(model.outputs(), samples);
        controls = Recording.envelopes(model.inputs(), samples);
        costs = new Envelope(samples);
        sizes = new Envelope(samples);
        peaks = new double[model.order()];
        allPlotted = outputs.size() == model.outputs() && controls.size() == model.inputs();
    }

    @Override
    public void accept(double t, double[] x, double[] y, double[] u, double costSoFar) {
        cost = costSoFar;
        double size = 0;
        double squaredShares = 0;
        for (int i = 0; i < peaks.length; i++) {
            size = Math.max(size, Math.abs(x[i]));
            peaks[i] = Math.max(peaks[i], Math.abs(x[i]));
            double share = peaks[i] == 0 ? 0 : x[i] / peaks[i];
            squaredShares += share * share;
        }
        remaining = Math.sqrt(squaredShares / Math.max(1, peaks.length));
        Recording.add(outputs, t, y);
        Recording.add(controls, t, u);
        costs.add(t, cost);
        sizes.add(t, size);
    }

    /** Notes why the simulation did not reach its end. */
    void fail(String message) {
        failure = message;
    }

    Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    String name() {
        return name;
    }

    double cost() {
        return cost;
    }

    /** The root mean square of what is left of each state, as a share of its own peak, so that units do not matter. */
    double remaining() {
        return remaining;
    }

    boolean decayed() {
        return failure == null && remaining() <= DECAYED;
    }

    /** The laws side by side, the applied one first. */
    static List<Chart> charts(List<LoopRecording> loops) {
        // A curve that blows up would flatten the others, except on a logarithmic axis.
        List<LoopRecording> bounded =
                loops.stream().filter(loop -> loop.failure == null).toList();
        String caption = loops.get(0).allPlotted ? "" : "At most " + Recording.MOST_PLOTTED + " channels are drawn.";
        return List.of(
                chart("Accumulated cost", "Final once it has levelled off.", false, each(bounded, loop -> loop.costs)),
                chart("Outputs", caption, false, byChannel("y", bounded, loop -> loop.outputs)),
                chart("Controls", caption, false, byChannel("u", bounded, loop -> loop.controls)),
                chart("Size of the state", "Its largest entry, in magnitude.", true, each(loops, loop -> loop.sizes)));
    }

    private static List<Chart.Series> each(List<LoopRecording> loops, Function<LoopRecording, Envelope> curve) {
        return loops.stream()
                .map(loop -> curve.apply(loop).series(loop.name, "", loop.style))
                .toList();
    }

    private static List<Chart.Series> byChannel(
            String symbol, List<LoopRecording> loops, Function<LoopRecording, List<Envelope>> channels) {
        List<Chart.Series> series = new ArrayList<>();
        for (LoopRecording loop : loops) {
            List<Envelope> curves = channels.apply(loop);
            IntStream.range(0, curves.size())
                    .mapToObj(i -> curves.get(i).series(loop.name, symbol + (i + 1), loop.style))
                    .forEach(series::add);
        }
        return series;
    }

    private static Chart chart(String title, String caption, boolean logarithmic, List<Chart.Series> series) {
        return new Chart(title, caption, new Chart.Axis("Time", false), new Chart.Axis(title, logarithmic), series);
    }
}
