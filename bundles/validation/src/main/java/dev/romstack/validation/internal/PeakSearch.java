package dev.romstack.validation.internal;

import dev.romstack.validation.internal.PoleAngle.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the supremum of a gain curve by branch and bound. An interval of angle Δ (see {@link PoleAngle}) can hold the
 * peak only if the gain at one of its ends is at least cos(Δ/2) times the best so far; all others are dropped.
 */
final class PeakSearch {
    /**
     * The largest gain found.
     *
     * @param tolerance the supremum exceeds the gain by at most this fraction, rounding aside; infinite if unknown
     */
    record Peak(double abscissa, double gain, double tolerance) {}

    private record Sample(Node node, double gain) {}

    private static final double TOLERANCE = 1e-6;

    /** Samples that agree this closely have reached the top of their peak. */
    private static final double FLAT = 1e-12;

    private static final int MAX_CLIMBING_STEPS = 40;

    private final PoleAngle angle;
    private final UnaryOperator<double[]> curve;
    private final List<Sample> samples = new ArrayList<>();
    private final double noise;
    private double best;
    private int climbedPeaks = 1;

    /**
     * Starts from the gains at the nodes of a grid.
     *
     * @param curve maps many abscissae to their gains at once
     * @param noise how much the gains may scatter by cancellation
     */
    PeakSearch(PoleAngle angle, UnaryOperator<double[]> curve, List<Node> grid, double[] gains, double noise) {
        this.noise = noise;
        this.angle = angle;
        this.curve = curve;
        insert(grid, gains);
    }

    /**
     * Halves every interval that may hold the peak, then climbs the peaks that remain in contention.
     *
     * @param budget the most samples to spend on halving; only a curve that is flat at its top uses them up
     * @param mostPeaks how many peaks to climb at once
     */
    void refine(int budget, int mostPeaks) {
        climbedPeaks = mostPeaks;
        int remaining = budget;
        while (true) {
            int[] open = IntStream.range(1, samples.size())
                    .filter(i -> ceiling(i) > (1 + TOLERANCE) * best && isDivisible(i))
                    .toArray();
            remaining -= open.length;
            if (open.length == 0 || remaining < 0) {
                break;
            }
            sample(Arrays.stream(open)
                    .mapToObj(i -> angle.between(samples.get(i - 1).node, samples.get(i).node))
                    .toList());
        }
        climb();
    }

    /** Samples the given abscissae too, and returns whether that led to a gain above the level. */
    boolean exceeds(double level, double[] abscissae) {
        double before = best;
        sample(Arrays.stream(abscissae).distinct().mapToObj(angle::at).toList());
        if (best > before) {
            climb();
        }
        return best > level;
    }

    Peak peak() {
        // Rounding must not move a peak at either end of the axis to an arbitrary place nearby.
        Sample top = List.of(samples.get(0), samples.get(samples.size() - 1)).stream()
                .filter(end -> end.gain >= (1 - FLAT) * best - noise)
                .findFirst()
                .orElseGet(() -> samples.stream()
                        .max(Comparator.comparingDouble(Sample::gain))
                        .orElseThrow());
        double ceiling =
                IntStream.range(1, samples.size()).mapToDouble(this::ceiling).reduce(best, Math::max);
        return new Peak(top.node.w(), best, best == 0 ? 0 : ceiling / best - 1);
    }

    /** The most that the supremum can be if it lies between sample i and the one before. */
    private double ceiling(int i) {
        Sample left = samples.get(i - 1);
        Sample right = samples.get(i);
        double higher = Math.max(left.gain, right.gain);
        double half = (right.node.angle() - left.node.angle()) / 2;
        if (higher == 0 || !isDivisible(i)) {
            return higher;
        }
        return half < Math.PI / 2 ? higher / Math.cos(half) : Double.POSITIVE_INFINITY;
    }

    private boolean isDivisible(int i) {
        return PoleAngle.isDivisible(
                samples.get(i - 1).node.w(), samples.get(i).node.w());
    }

    /** Halves the intervals beside each competitive local maximum, all in one batch, until it is flat. */
    private void climb() {
        for (int step = 0; step < MAX_CLIMBING_STEPS; step++) {
            List<Node> nodes = IntStream.range(0, samples.size())
                    .filter(this::isCompetitivePeak)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> -samples.get(i).gain))
                    .limit(climbedPeaks)
                    .flatMapToDouble(i -> DoubleStream.concat(slopeMiddle(i), slopeMiddle(i + 1)))
                    .distinct()
                    .mapToObj(angle::at)
                    .toList();
            if (nodes.isEmpty()) {
                return;
            }
            sample(nodes);
        }
    }

    private boolean isCompetitivePeak(int i) {
        int before = Math.max(0, i - 1);
        int after = Math.min(samples.size() - 1, i + 1);
        double gain = samples.get(i).gain;
        double higher = Math.max(samples.get(before).gain, samples.get(after).gain);
        double lower = Math.min(samples.get(before).gain, samples.get(after).gain);
        return gain >= higher
                && gain - lower > FLAT * best + noise
                && Math.max(ceiling(Math.max(1, i)), ceiling(after)) > (1 + FLAT) * best;
    }

    private DoubleStream slopeMiddle(int i) {
        return i > 0 && i < samples.size() && isDivisible(i)
                ? DoubleStream.of(PoleAngle.middle(
                        samples.get(i - 1).node.w(), samples.get(i).node.w()))
                : DoubleStream.empty();
    }

    private void sample(List<Node> nodes) {
        insert(nodes, curve.apply(nodes.stream().mapToDouble(Node::w).toArray()));
    }

    private void insert(List<Node> nodes, double[] gains) {
        for (int i = 0; i < gains.length; i++) {
            samples.add(new Sample(nodes.get(i), gains[i]));
            best = Math.max(best, gains[i]);
        }
        samples.sort(Comparator.comparingDouble(sample -> sample.node.w()));
    }
}
