package dev.romstack.validation.internal;

import dev.romstack.api.Context;
import dev.romstack.api.NumericalException;
import dev.romstack.validation.internal.PeakSearch.Peak;
import dev.romstack.validation.internal.PoleAngle.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Measures H-infinity norms of the full model's stable part minus other stable systems, from one shared sweep. */
final class ErrorMeter {
    /**
     * The peak of an error.
     *
     * @param rounding the level below which the error cannot be told from zero
     */
    record Measurement(Peak peak, double rounding) {}

    /** The full model's own norm, and the errors in the order of the reduced systems. */
    record Result(Measurement norm, List<Measurement> errors) {}

    /** About an hour on one core. */
    private static final double MAX_SWEEP_FLOPS = 1e14;

    /** Refining one curve may take this much, or as many samples as the grid has if that is more. */
    private static final double REFINEMENT_FLOPS = 2e10;

    private static final int MAX_REFINEMENT_SAMPLES = 20_000;

    /** The states of both systems, inputs and outputs together; the level set costs about 100 times its cube. */
    private static final int MAX_LEVEL_SET_SIZE = 400;

    /** With many ports a sample costs so much more that the level set takes the place of halving, up to this size. */
    private static final int MAX_LEVEL_SET_SIZE_MANY_PORTS = 1600;

    /** With many ports, only eigenvalues with a real part below this share count as crossings, as each costs a sample. */
    private static final double NEAR_AXIS = 1e-4;

    private static final int CLIMBED_PEAKS = 32;
    private static final int CLIMBED_PEAKS_MANY_PORTS = 3;

    /** With many ports, climbing ends this close to the top. */
    private static final double FLAT_MANY_PORTS = 1e-8;

    private static final int MAX_LEVEL_SET_PASSES = 8;
    private static final double LEVEL_SET_TOLERANCE = 1e-6;

    /** A smaller difference of two systems cancels too much for the Hamiltonian's eigenvalues to be a proof. */
    private static final double CERTIFIABLE = 1e-4;

    /** A reducer's own rounding errors, as a fraction of the full model's norm. */
    private static final double REDUCER_ROUNDING = 1e-12;

    /** The scatter of a difference of two responses between nearby frequencies, as a fraction of that norm. */
    private static final double CANCELLATION = 1e-14;

    private final TransferFunction g;
    private final TimeDomain domain;
    private final PoleAngle angle;
    private final List<Node> grid;
    private final Context context;

    private ErrorMeter(TransferFunction g, TimeDomain domain, List<TransferFunction> others, Context context) {
        this.g = g;
        this.domain = domain;
        this.context = context;
        FrequencyGrid joint = FrequencyGrid.of(g, domain)
                .refinedFor(
                        others.stream()
                                .flatMap(system -> system.poles().stream())
                                .toList(),
                        domain);
        angle = joint.angle();
        grid = joint.nodes();
        if (grid.size() * g.flops() > MAX_SWEEP_FLOPS) {
            throw new NumericalException("Sweeping " + g.order() + " states with " + g.inputs() + " inputs and "
                    + g.outputs() + " outputs would take hours. Keep only the inputs and outputs that you need.");
        }
    }

    static Result measure(SplitSystem full, List<SplitSystem> reduced, Context context) {
        TransferFunction g = full.stable();
        List<TransferFunction> others = new ArrayList<>();
        others.add(TransferFunction.zero(g.outputs(), g.inputs()));
        reduced.forEach(system -> others.add(system.stable()));
        ErrorMeter meter = new ErrorMeter(g, full.domain(), others, context);
        double[][] gains = meter.sweep(others);

        Peak norm = meter.search(others.get(0), gains[0], 0);
        double normRounding = full.stableRounding(full.domain().points(norm.abscissa()))[0];
        List<Measurement> errors = new ArrayList<>();
        for (int k = 0; k < reduced.size(); k++) {
            Peak peak = meter.search(others.get(k + 1), gains[k + 1], norm.gain());
            Complex[] point = full.domain().points(peak.abscissa());
            double own = Math.max(normRounding, full.stableRounding(point)[0]);
            errors.add(new Measurement(peak, own + REDUCER_ROUNDING * norm.gain()));
        }
        return new Result(new Measurement(norm, normRounding), errors);
    }

    /** The largest gain of the difference of two systems, whose poles may lie on either side of the axis but not on it. */
    static double distance(TransferFunction first, TransferFunction second, TimeDomain domain, Context context) {
        List<TransferFunction> others = List.of(TransferFunction.zero(first.outputs(), first.inputs()), second);
        ErrorMeter meter = new ErrorMeter(first, domain, others, context);
        double[][] gains = meter.sweep(others);
        return meter.search(second, gains[1], Arrays.stream(gains[0]).max().orElseThrow())
                .gain();
    }

    private double[][] sweep(List<TransferFunction> others) {
        double[] abscissae = grid.stream().mapToDouble(Node::w).toArray();
        return gains(abscissae, others, new Progress(context, "Sweeping frequencies", abscissae.length));
    }

    private Peak search(TransferFunction other, double[] gridGains, double fullNorm) {
        int budget = Math.max(grid.size(), (int) Math.min(MAX_REFINEMENT_SAMPLES, REFINEMENT_FLOPS / g.flops()));
        Progress progress = new Progress(context, "Locating peaks", budget);
        boolean costly = g.hasManyPorts();
        double flat = costly ? FLAT_MANY_PORTS * Arrays.stream(gridGains).max().orElse(0) : 0;
        PeakSearch search = new PeakSearch(
                angle, w -> gains(w, List.of(other), progress)[0], grid, gridGains, CANCELLATION * fullNorm + flat);
        search.refine(costly ? 0 : budget, costly ? CLIMBED_PEAKS_MANY_PORTS : CLIMBED_PEAKS);
        int order = g.order() + other.order();
        boolean moderate = order > 0
                && order + g.inputs() + g.outputs() <= (costly ? MAX_LEVEL_SET_SIZE_MANY_PORTS : MAX_LEVEL_SET_SIZE);
        if (moderate && search.peak().gain() > REDUCER_ROUNDING * fullNorm) {
            LevelSet levelSet = LevelSet.ofDifference(g, other, domain);
            if (raiseToTop(search, levelSet) && search.peak().gain() >= CERTIFIABLE * fullNorm) {
                Peak peak = search.peak();
                return new Peak(peak.abscissa(), peak.gain(), Math.min(peak.tolerance(), LEVEL_SET_TOLERANCE));
            }
        }
        return search.peak();
    }

    /** Returns whether it reached a level that the gain nowhere exceeds. */
    private boolean raiseToTop(PeakSearch search, LevelSet levelSet) {
        for (int pass = 0; pass < MAX_LEVEL_SET_PASSES; pass++) {
            context.progress("Certifying the peak", (double) pass / MAX_LEVEL_SET_PASSES);
            double level = (1 + LEVEL_SET_TOLERANCE) * search.peak().gain();
            double[] probes;
            try {
                probes = levelSet.probes(level, g.hasManyPorts() ? NEAR_AXIS : 1);
            } catch (NumericalException e) {
                return false; // The sampled peak stands, with its own tolerance.
            }
            if (!search.exceeds(level, probes)) {
                return true;
            }
        }
        return false;
    }

    /** The gain of the full model minus each of the others, at each abscissa. */
    private double[][] gains(double[] abscissae, List<TransferFunction> others, Progress progress) {
        double[][] gains = new double[others.size()][abscissae.length];
        double[] best = new double[others.size()];
        int size = g.batchSize();
        for (int start = 0; start < abscissae.length; start += size) {
            Complex[] points =
                    domain.points(Arrays.copyOfRange(abscissae, start, Math.min(abscissae.length, start + size)));
            Response[] expected = g.at(points);
            for (int k = 0; k < others.size(); k++) {
                Response[] actual = others.get(k).at(points);
                for (int i = 0; i < points.length; i++) {
                    Response error = others.get(k).isZero() ? expected[i] : expected[i].plus(-1, actual[i]);
                    // The Frobenius norm bounds the gain, and serves in its place where it shows that this is no peak.
                    double bound = g.hasManyPorts() ? error.norm() : Double.POSITIVE_INFINITY;
                    gains[k][start + i] = bound < best[k] / 2 ? bound : error.gain();
                    best[k] = Math.max(best[k], gains[k][start + i]);
                    if (!Double.isFinite(gains[k][start + i])) {
                        throw new NumericalException("A frequency response overflows. Rescale the inputs or outputs.");
                    }
                }
            }
            progress.advance(points.length);
        }
        return gains;
    }
}
