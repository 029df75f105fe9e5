package dev.romstack.validation.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.NumericalException;
import dev.romstack.api.Reduction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * A reduced model under validation.
 *
 * @param comparable whether its persistent part is the full model's. Only then is the error stable, so that it has an
 *     H-infinity norm: that of the difference of the stable parts.
 */
record Candidate(String name, Reduction reduction, SplitSystem system, boolean comparable) {
    /** Persistent parts agree if they differ by at most this fraction, plus rounding. */
    private static final double AGREEMENT = 1e-6;

    /** A pole is another's copy within this fraction of the gap to the stable poles; rounding scatters multiple poles. */
    private static final double SAME_POLE = 1e-2;

    /** How many times the full model's rounding level a reducer may lose when it splits off and copies a part. */
    private static final double SPLITTING = 100;

    /** Leaves out, with a warning, each reduction whose poles cannot be found. */
    static List<Candidate> all(Map<String, Reduction> reductions, SplitSystem full, Context context) {
        List<Candidate> candidates = new ArrayList<>();
        reductions.forEach((name, reduction) -> {
            context.progress("Finding the reduced poles", (double) candidates.size() / reductions.size());
            try {
                candidates.add(of(name, reduction, full));
            } catch (InputException | NumericalException e) {
                context.warn("The frequency response of " + name + " was not validated. " + e.getMessage());
            }
        });
        return candidates;
    }

    static Candidate of(String name, Reduction reduction, SplitSystem full) {
        LinearSystem reduced = reduction.model().as(LinearSystem.class).orElseThrow();
        SplitSystem natural = SplitSystem.of(reduced);
        int count = full.persistent().order();
        // This comes first: the copy of a marginal pole may look stable here, and would then swamp the error.
        if (natural.persistent().order() < count && count <= reduced.order()) {
            SplitSystem following = SplitSystem.following(full.persistent().poles(), reduced);
            if (sharesPersistentPart(following, full)) {
                return new Candidate(name, reduction, following, true);
            }
        }
        return new Candidate(name, reduction, natural, sharesPersistentPart(natural, full));
    }

    /** Modes that no input reaches or no output sees may be missing from the reduced model, but none may be new. */
    private static boolean sharesPersistentPart(SplitSystem reduced, SplitSystem full) {
        List<Complex> own = full.persistent().poles();
        List<Complex> stable = full.stable().poles();
        double fallback = full.norms().a() > 0 ? full.norms().a() : 1;
        double[] gaps = own.stream()
                .mapToDouble(pole ->
                        stable.stream().mapToDouble(pole::distanceTo).min().orElse(fallback))
                .toArray();
        List<Complex> copies = reduced.persistent().poles();
        return copies.size() <= own.size()
                && copies.stream().allMatch(copy -> isAmong(copy, own, gaps))
                && respondsAlike(reduced, full, own, gaps);
    }

    private static boolean isAmong(Complex copy, List<Complex> poles, double[] gaps) {
        for (int i = 0; i < gaps.length; i++) {
            if (copy.distanceTo(poles.get(i)) <= SAME_POLE * gaps[i]) {
                return true;
            }
        }
        return false;
    }

    /** Compares the responses ever closer to each pole, which tests both where it lies and how strongly it acts. */
    private static boolean respondsAlike(SplitSystem reduced, SplitSystem full, List<Complex> poles, double[] gaps) {
        for (int i = 0; i < gaps.length; i++) {
            Complex pole = poles.get(i);
            double gap = gaps[i];
            if (pole.im() < 0) {
                continue;
            }
            // An oblique approach meets no other pole on the axes.
            Complex[] probes = DoubleStream.of(0.5, 5e-3, 5e-5, 5e-7)
                    .mapToObj(share -> new Complex(pole.re() + 0.8 * share * gap, pole.im() + 0.6 * share * gap))
                    .toArray(Complex[]::new);
            Response[] expected = full.persistent().at(probes);
            Response[] actual = reduced.persistent().at(probes);
            double[] rounding = full.rounding(probes);
            double[] reducedRounding = reduced.rounding(probes);
            for (int k = 0; k < probes.length; k++) {
                // Where rounding swamps the response, the probe is too close to tell anything.
                double size = expected[k].gain();
                boolean informative = k == 0 || rounding[k] < 0.01 * size;
                double allowed = AGREEMENT * size + SPLITTING * rounding[k] + reducedRounding[k];
                if (informative && !(expected[k].plus(-1, actual[k]).gain() <= allowed)) {
                    return false;
                }
            }
        }
        return true;
    }
}
