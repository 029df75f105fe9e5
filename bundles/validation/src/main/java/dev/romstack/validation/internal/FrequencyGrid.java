package dev.romstack.validation.internal;

import dev.romstack.validation.internal.PoleAngle.Node;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The abscissae at which a search starts, from 0 to ∞, spaced in the {@link PoleAngle}. A grid is only ever refined, so
 * the full model's responses on it serve every reduced model.
 *
 * <p>With many inputs and outputs a sample is costly, and hundreds of well damped poles would demand hundreds of them
 * where the response is plainly smooth. A thinned grid has a node on top of each resonance and fewer between, and
 * leaves an interval whole if it is short beside its distance from every pole.
 */
record FrequencyGrid(List<Complex> poles, PoleAngle angle, List<Node> nodes, boolean thinned) {
    /** On a grid of this angle, some sample reaches cos(π/6) = 87% of the highest peak. */
    private static final double STEP = Math.PI / 3;

    /** From the top of one resonance to the next the angle turns by π, which this divides once. */
    private static final double THINNED_STEP = 0.75 * Math.PI;

    static final double LEAST_SHARE_OF_PEAK = Math.cos(STEP / 2);

    /** The length of a smooth interval, as a share of its distance from the nearest pole. */
    private static final double SMOOTH = 0.3;

    private static final int PER_DECADE = 20;
    private static final int THINNED_PER_DECADE = 2;
    private static final int MOST_DECADES = 30;

    /** A pole on the axis is given this damping ratio, so that the samples close in on it no further. */
    private static final double LEAST_DAMPING = 1e-15;

    static FrequencyGrid of(TransferFunction system, TimeDomain domain) {
        List<Node> ends = List.of(new Node(0, 0), new Node(Double.POSITIVE_INFINITY, 0));
        return new FrequencyGrid(List.of(), new PoleAngle(List.of()), ends, system.hasManyPorts())
                .refinedFor(system.poles(), domain);
    }

    /** The grid for a system that has these poles as well. */
    FrequencyGrid refinedFor(List<Complex> further, TimeDomain domain) {
        // Mirroring a pole in the axis is multiplying by an all-pass factor, which changes no gain.
        List<Complex> mirrored = further.stream()
                .map(domain::inAbscissaPlane)
                .filter(pole -> pole.abs() > 0 && Double.isFinite(pole.abs()))
                .map(pole -> new Complex(-Math.max(Math.abs(pole.re()), LEAST_DAMPING * pole.abs()), pole.im()))
                .toList();
        List<Complex> all = Stream.concat(poles.stream(), mirrored.stream()).toList();
        PoleAngle joint = new PoleAngle(all);
        List<Node> refined = thinned
                ? new PoleAngle(mirrored)
                                .refined(
                                        withResonances(mirrored),
                                        THINNED_STEP,
                                        (low, high) -> isSmooth(low, high, mirrored))
                                .stream()
                                .map(node -> joint.at(node.w()))
                                .toList()
                : joint.refined(abscissae(), STEP, (low, high) -> false);
        return new FrequencyGrid(all, joint, refined, thinned);
    }

    /** The abscissae, and the top of each resonance that has none of them near it. */
    private double[] withResonances(List<Complex> further) {
        TreeSet<Double> all = Arrays.stream(abscissae()).boxed().collect(Collectors.toCollection(TreeSet::new));
        for (Complex pole : further) {
            double near = -SMOOTH * pole.re();
            if (pole.im() > -pole.re()
                    && all.subSet(pole.im() - near, true, pole.im() + near, true)
                            .isEmpty()) {
                all.add(pole.im());
            }
        }
        return all.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /**
     * The part between two abscissae, with evenly spaced ones added. The angle promises only to find the highest peak of
     * all, and an error that is small within a band can wave faster there.
     */
    FrequencyGrid within(double low, double high) {
        int perDecade = thinned ? THINNED_PER_DECADE : PER_DECADE;
        DoubleSummaryStatistics rates = poles.stream().mapToDouble(Complex::abs).summaryStatistics();
        double to = Double.isFinite(high) ? high : 10 * Math.max(low, rates.getMax());
        double from = low > 0 ? low : Math.min(to, rates.getMin()) / 10;
        int count = (int) Math.ceil(perDecade * Math.min(MOST_DECADES, Math.log10(to / from)));
        DoubleStream logarithmic =
                IntStream.range(1, count).mapToDouble(k -> to * Math.pow(from / to, (double) k / count));
        DoubleStream linear =
                IntStream.range(1, 2 * perDecade).mapToDouble(k -> low + (high - low) * k / (2 * perDecade));
        Stream<Node> added = Stream.of(DoubleStream.of(low, high), logarithmic, linear)
                .flatMapToDouble(part -> part)
                .distinct()
                .mapToObj(angle::at);
        TreeMap<Double, Node> merged = new TreeMap<>();
        Stream.concat(nodes.stream(), added).forEach(node -> merged.put(node.w(), node));
        return new FrequencyGrid(
                poles, angle, List.copyOf(merged.subMap(low, true, high, true).values()), thinned);
    }

    double[] abscissae() {
        return nodes.stream().mapToDouble(Node::w).toArray();
    }

    private static boolean isSmooth(double low, double high, List<Complex> poles) {
        if (Double.isInfinite(high)) {
            return poles.stream().allMatch(pole -> pole.abs() <= SMOOTH * SMOOTH * low);
        }
        return poles.stream().allMatch(pole -> {
            Complex nearest = new Complex(0, Math.max(low, Math.min(high, pole.im())));
            return high - low <= SMOOTH * pole.distanceTo(nearest);
        });
    }
}
