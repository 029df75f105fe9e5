package dev.romstack.validation.internal;

import static dev.romstack.validation.internal.Assessment.brief;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.NumericalException;
import dev.romstack.api.Validation.Check;
import dev.romstack.api.Validation.Findings;
import dev.romstack.validation.internal.ErrorMeter.Measurement;
import dev.romstack.validation.internal.PeakSearch.Peak;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Holds what was measured to direct solves with both models' matrices as they were given. The measurement rests on the
 * same scalings, Schur forms and Gramians as a reducer, and could share its mistake; these solves share none of that.
 */
final class DirectCheck {
    /** A deviation below this share of the error leaves the error's leading digit alone. */
    private static final double SHARE_OF_ERROR = 0.05;

    /** Up to the limit, a deviation is harmless below this share of the target, or half of what the error leaves of it. */
    private static final double SHARE_OF_TARGET = 0.1;

    private static final double LIMIT = 1e-3;

    /** Up to this order a factorisation costs next to nothing. */
    private static final int SMALL_ORDER = 500;

    private static final int ACROSS_SMALL = 16;
    private static final int ACROSS_LARGE = 3;

    /** Two peaks this close are the same, unless the response differs. */
    private static final double SAME = 1e-3;

    private final SplitSystem full;
    private final DirectResponse direct;
    private final BandMeter meter;
    private final Candidate candidate;
    private final ChannelCurves curves;
    private final DirectResponse reduced;
    private final List<Double> solved = new ArrayList<>();
    private BandError error;
    private String failure = "";
    private double deviation;
    private double largestGainOfError;

    /** Solves at the given peaks, at those of the worst channel and of its error, and across the band. */
    DirectCheck(FullResponse model, Candidate candidate, BandError measured, List<Peak> peaks, Context context) {
        this.candidate = candidate;
        full = model.system();
        direct = model.direct();
        meter = model.meter();
        curves = meter.errorCurves(candidate.system());
        reduced = new DirectResponse(
                candidate.reduction().model().as(LinearSystem.class).orElseThrow());
        error = measured;
        double norm = peaks.stream().mapToDouble(Peak::gain).max().orElse(0);
        double[] abscissae = Stream.of(
                        peaks.stream().mapToDouble(Peak::abscissa),
                        DoubleStream.of(
                                        measured.worst().frequency(),
                                        measured.worst().peakFrequency())
                                .map(full.domain()::abscissa),
                        meter.across(
                                model.order() <= SMALL_ORDER && !full.whole().hasManyPorts()
                                        ? ACROSS_SMALL
                                        : ACROSS_LARGE))
                .flatMapToDouble(part -> part)
                .toArray();
        Progress progress = new Progress(context, "Solving with the full model", abscissae.length);
        for (double abscissa : abscissae) {
            if (solved.stream().noneMatch(earlier -> isSame(earlier, abscissa))) {
                solveAt(abscissa, norm, context);
            }
            progress.advance(1);
        }
    }

    private boolean isSame(double first, double second) {
        if (first == second || !(Math.abs(first - second) < SAME * Math.min(first, second))) {
            return first == second;
        }
        Response[] both = full.whole().at(full.domain().points(first, second));
        return both[0].plus(-1, both[1]).norm() < SAME * both[0].norm();
    }

    private void solveAt(double abscissa, double norm, Context context) {
        Complex point = full.domain().points(abscissa)[0];
        Response claimed = full.whole().at(point)[0];
        // A peak of the stable part may lie on a pole of the other, where no solve means anything.
        if (!meter.covers(abscissa)
                && !full.isStable()
                && !(full.rounding(point)[0] < LIMIT * LIMIT * claimed.norm())) {
            return;
        }
        Response expected;
        Response actual;
        try {
            expected = direct.at(point, context);
            actual = reduced.at(point, context);
        } catch (NumericalException | InputException e) {
            failure = String.valueOf(e.getMessage()); // At a pole, or without a solver that can do it.
            return;
        }
        solved.add(abscissa);
        Response claimedReduced = candidate.system().whole().at(point)[0];
        if (full.isStable()) {
            largestGainOfError =
                    Math.max(largestGainOfError, expected.plus(-1, actual).gain());
        }
        if (!meter.covers(abscissa)) {
            double difference = expected.plus(-1, claimed).gain()
                    + actual.plus(-1, claimedReduced).gain();
            // Only the H-infinity error rests on this point, and that is stated with its rounding level.
            double size = Math.max(norm, claimed.gain());
            if (difference > LIMIT * size + full.rounding(point)[0]) {
                deviation = Math.max(deviation, difference / size);
            }
            return;
        }
        double[] ofFull = curves.between(expected, claimed, point);
        double[] ofReduced = curves.between(actual, claimedReduced, point);
        double[] errors = curves.between(expected, actual, point);
        int worst = 0;
        for (int k = 0; k < errors.length; k++) {
            deviation = Math.max(deviation, ofFull[k] + ofReduced[k]);
            worst = errors[k] > errors[worst] ? k : worst;
        }
        if (errors[worst] > error.worst().error()) {
            // The channel's scale is exact only once it has been asked for.
            meter.channel(worst, 0, abscissa);
            double exact = meter.errorCurves(candidate.system()).between(expected, actual, point)[worst];
            error = error.atLeast(meter.channel(worst, exact, abscissa));
        }
    }

    /** The error in the band, raised to whatever the direct solves found. */
    BandError error() {
        return error;
    }

    /** The H-infinity error, raised likewise if the solves contradict it. */
    Measurement corrected(Measurement measured, double target) {
        Peak peak = measured.peak();
        return agrees(target) || largestGainOfError <= peak.gain()
                ? measured
                : new Measurement(
                        new Peak(peak.abscissa(), largestGainOfError, Double.POSITIVE_INFINITY), measured.rounding());
    }

    /** The findings with the error in the band, and with the outcome of the solves. */
    Findings addedTo(Findings findings, double target) {
        Findings all = error.addedTo(findings);
        if (solved.isEmpty()) {
            String caveat = "No direct solve could confirm that. " + failure;
            return new Findings(
                    all.errors(),
                    all.checks(),
                    all.details(),
                    List.of(all.accuracies().get(0).withCaveat(caveat)));
        }
        String statement = "Direct solves with the matrices as given, at " + solved.size() + " frequencies, "
                + (agrees(target)
                        ? "confirm the errors to within " + brief(deviation) + " of the peak."
                        : "differ from the measured responses by " + brief(deviation)
                                + " of the peak, so the true errors may be larger than stated. The model is too sensitive"
                                + " to rounding: look for very stiff parts or terms that cancel, or raise the target.");
        List<Check> checks = new ArrayList<>(all.checks());
        checks.add(new Check("direct_solves", "Direct solves", agrees(target), statement));
        return new Findings(all.errors(), checks, all.details(), all.accuracies());
    }

    private boolean agrees(double target) {
        double worst = error.worst().error();
        double harmless = Math.max(SHARE_OF_TARGET * target, (target - worst) / 2);
        return deviation <= Math.max(SHARE_OF_ERROR * worst, Math.min(LIMIT, harmless));
    }
}
