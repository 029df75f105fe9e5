package dev.romstack.validation.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The rigid-body and undamped poles that reach into a band. Their response has no finite peak, or one that only rounding
 * sets, so an error that is divided by it would hide every other resonance. They are left out of each channel's peak.
 *
 * @param rest the full model without them
 * @param own their part of the response
 * @param lowest the abscissa below which rounding decides the response of the rigid-body poles; 0 if there is none
 * @param rigid how many poles are rigid-body poles
 * @param undamped the undamped ones, in the plane of s or z
 * @param typicalPoints points off the axis at which their response has its typical size
 */
record SetAsidePoles(
        TimeDomain domain,
        TransferFunction rest,
        TransferFunction own,
        double lowest,
        int rigid,
        List<Complex> undamped,
        List<Complex> typicalPoints) {
    /** A pole this far below the first resonance, or one that does not decay this far below the next, is rigid. */
    private static final double RIGID = 1e-3;

    /** The same for a decaying pole that cannot belong to a free structure, such as that of an insulated body. */
    private static final double INTEGRATOR = 1e-9;

    /** Rounding moves a double pole at zero by less than this share of ‖A‖. */
    private static final double MOVED_BY_ROUNDING = 1e-5;

    /** Damping in proportion to the mass moves half of the rigid-body poles; this far below the next, they still count. */
    private static final double DRIFT = 0.2;

    /** Four free bodies in space. A larger group of decaying poles is the slow part of a stiff model. */
    private static final int MOST_DECAYING = 48;

    /** The damping ratios below which a pole that decays, or one that does not, is undamped. */
    private static final double NO_DAMPING = 1e-8;

    private static final double NO_GROWTH = 1e-5;

    /** No sample comes closer than this fraction to an undamped pole. */
    private static final double CLEARANCE = 1e-4;

    /** Errors are measured down to the frequency at which rounding reaches this share of the response. */
    private static final double ROUNDING = 1e-6;

    /** They are measured further down, to a slow pole or the start of the band, where it stays below this share. */
    private static final double COARSE_ROUNDING = 0.1;

    /** The verdict names what was not measured if it reaches this share of the slowest pole that is left. */
    private static final double NEGLIGIBLE_GAP = 1e-6;

    private static final int MOST_DECADES = 10;
    private static final int MOST_TYPICAL_POINTS = 8;

    private record Pole(Complex value, double rate, double damping, boolean decays) {}

    /** For the band between two frequencies in rad/s. */
    static SetAsidePoles of(SplitSystem full, double from, double to) {
        TimeDomain domain = full.domain();
        List<Pole> poles = Stream.concat(poles(full.stable(), domain, true), poles(full.persistent(), domain, false))
                .sorted(Comparator.comparingDouble(Pole::rate))
                .toList();
        int count = rigidCount(poles, full);
        double next = count < poles.size() ? poles.get(count).rate : ownRate(full);
        int rigid = count == poles.size() ? (from > 0 ? 0 : count) : from < next / 2 ? count : 0;
        List<Pole> undamped = poles.stream()
                .skip(count)
                .filter(pole -> Math.abs(pole.damping) <= (pole.decays ? NO_DAMPING : NO_GROWTH))
                .filter(pole -> pole.rate > 0.99 * from && pole.rate < 1.01 * to)
                .toList();
        TransferFunction whole = full.whole();
        if (rigid == 0 && undamped.isEmpty()) {
            return new SetAsidePoles(
                    domain, whole, TransferFunction.zero(whole.outputs(), whole.inputs()), 0, 0, List.of(), List.of());
        }
        Set<Complex> chosen = Stream.concat(poles.stream().limit(rigid), undamped.stream())
                .map(Pole::value)
                .collect(Collectors.toSet());
        // The poles are computed again in the split, so each follows the nearest of those known here.
        TransferFunction.Parts parts = whole.split(pole -> !chosen.contains(poles.stream()
                .map(Pole::value)
                .min(Comparator.comparingDouble(pole::distanceTo))
                .orElseThrow()));
        double top = Math.min(next, to);
        List<Complex> typical = DoubleStream.concat(
                        rigid > 0 ? DoubleStream.of(top) : DoubleStream.empty(),
                        undamped.stream().mapToDouble(Pole::rate))
                .distinct()
                .limit(MOST_TYPICAL_POINTS)
                .mapToObj(rate -> domain.pointAt(new Complex(0.6 * rate, 0.8 * rate)))
                .toList();
        return new SetAsidePoles(
                domain,
                parts.first(),
                parts.second(),
                rigid > 0 ? lowest(full, from, top, poles.subList(0, rigid)) : 0,
                rigid,
                undamped.stream().map(Pole::value).toList(),
                typical);
    }

    private static Stream<Pole> poles(TransferFunction part, TimeDomain domain, boolean decays) {
        return part.poles().stream().map(pole -> {
            double rate = domain.naturalFrequency(pole);
            return new Pole(pole, rate, Double.isFinite(rate) ? domain.decayRate(pole) / rate : 1, decays);
        });
    }

    /** The size of the largest group of slowest poles that stands for rigid motion. */
    private static int rigidCount(List<Pole> poles, SplitSystem full) {
        double rounding = MOVED_BY_ROUNDING * ownRate(full);
        if (poles.stream().allMatch(pole -> !pole.decays && pole.rate <= rounding)) {
            return poles.size();
        }
        int found = 0;
        int decaying = 0;
        for (int count = 1; count < poles.size(); count++) {
            decaying += poles.get(count - 1).decays ? 1 : 0;
            if (decaying > Math.min(MOST_DECAYING, poles.size() / 2)) {
                break;
            }
            Pole next = poles.get(count);
            if (next.rate > 0 && Double.isFinite(next.rate) && isRigid(poles.subList(0, count), next)) {
                found = count;
            }
        }
        // Only exact integrators are left, such as an accumulator beside a pure delay.
        return found > 0
                ? found
                : (int) poles.stream().filter(pole -> pole.rate == 0).count();
    }

    private static boolean isRigid(List<Pole> group, Pole next) {
        // A rigid-body mode has two poles, so a lone slow one is an ordinary lag.
        boolean resonates = Math.abs(next.damping) < Math.sqrt(0.5) && group.size() > 1;
        List<Pole> moved = group.stream()
                .filter(pole -> pole.rate > (resonates || !pole.decays ? RIGID : INTEGRATOR) * next.rate)
                .toList();
        return moved.isEmpty()
                || (resonates
                        && 2 * moved.size() <= group.size()
                        && moved.stream().allMatch(pole -> pole.damping > 0.99 && pole.rate <= DRIFT * next.rate));
    }

    /** A rate for a model whose poles give none. */
    private static double ownRate(SplitSystem full) {
        OptionalDouble sampleTime = full.domain().sampleTime();
        return sampleTime.isPresent()
                ? 1 / sampleTime.getAsDouble()
                : full.norms().a() > 0 ? full.norms().a() : 1;
    }

    private static double lowest(SplitSystem full, double from, double top, List<Pole> rigid) {
        if (rigid.stream().allMatch(Pole::decays) && isResolved(full, 0, ROUNDING)) {
            return 0;
        }
        double frequency = top / 10;
        for (int decade = 0; decade < MOST_DECADES && isResolved(full, frequency / 10, ROUNDING); decade++) {
            frequency /= 10;
        }
        // A soft part of a free body has true poles among the rigid ones.
        DoubleStream belowPoles =
                rigid.stream().filter(Pole::decays).flatMapToDouble(pole -> DoubleStream.of(pole.rate / 3, pole.rate));
        return full.domain()
                .abscissa(DoubleStream.concat(DoubleStream.of(from), belowPoles)
                        .filter(wanted -> wanted > 0 && isResolved(full, wanted, COARSE_ROUNDING))
                        .reduce(frequency, Math::min));
    }

    private static boolean isResolved(SplitSystem full, double frequency, double share) {
        Complex[] point = full.domain().points(full.domain().abscissa(frequency));
        return full.rounding(point)[0] <= share * full.whole().at(point)[0].norm();
    }

    /** The frequency up to which a band from this abscissa is not measured, as text, unless that part is negligible. */
    Optional<String> gapAbove(double start) {
        double slowest = rest.poles().stream()
                .mapToDouble(domain::naturalFrequency)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        double frequency = domain.frequency(lowest);
        return lowest > start && frequency > NEGLIGIBLE_GAP * slowest
                ? Optional.of(Hertz.of(frequency))
                : Optional.empty();
    }

    /** Whether the point is clear of the undamped poles. */
    boolean isClear(Complex point) {
        for (Complex pole : undamped) {
            double size = domain.isDiscrete() ? Math.abs(Math.atan2(pole.im(), pole.re())) : pole.abs();
            if (point.distanceTo(pole) < CLEARANCE * size) {
                return false;
            }
        }
        return true;
    }

    /** How they were measured, as sentences; empty if there are none. */
    Optional<String> explanation() {
        if (own.order() == 0) {
            return Optional.empty();
        }
        String kinds = Stream.of(
                        rigid > 0 ? rigid + " rigid-body" : "", undamped.isEmpty() ? "" : undamped.size() + " undamped")
                .filter(kind -> !kind.isEmpty())
                .collect(Collectors.joining(" and "));
        return Optional.of("The peaks leave out " + kinds + (own.order() == 1 ? " pole" : " poles")
                + ", which would hide the rest. Where that part of the response exceeds the peak, the error is relative to it."
                + (lowest > 0
                        ? " Below " + Hertz.of(domain.frequency(lowest))
                                + ", nothing is measured: the rigid motion goes on, and rounding decides its details."
                        : ""));
    }
}
