package dev.romstack.validation.internal;

import static dev.romstack.validation.internal.Assessment.brief;

import dev.romstack.api.Context;
import dev.romstack.api.Validation.Check;
import dev.romstack.api.Validation.Findings;
import dev.romstack.api.report.Chart;
import dev.romstack.validation.internal.ErrorMeter.Measurement;
import dev.romstack.validation.internal.PeakSearch.Peak;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A surrogate held to direct solves with the full model, which share nothing with the Gramians.
 *
 * @param deviation the largest gain of their difference at the frequencies solved for
 * @param norm the largest gain of the surrogate
 */
record SurrogateCheck(Surrogate surrogate, int frequencies, double deviation, double norm) {
    /** A deviation below this share of an error leaves its leading digits alone. */
    private static final double NEGLIGIBLE = 0.01;

    /** The share of the norm by which rounding may move the response of a stiff model. */
    private static final double ROUNDING = 1e-8;

    /** Solves at zero frequency, at every peak that is reported, and in the middle of the poles if those are few. */
    static SurrogateCheck of(Surrogate surrogate, DirectResponse exact, ErrorMeter.Result result, Context context) {
        SplitSystem system = surrogate.system();
        TimeDomain domain = system.domain();
        DoubleStream peaks = Stream.concat(Stream.of(result.norm()), result.errors().stream())
                .mapToDouble(measurement -> measurement.peak().abscissa());
        double[] abscissae = DoubleStream.concat(DoubleStream.of(0), peaks)
                .filter(w -> domain.isDiscrete() || Double.isFinite(w))
                .distinct()
                .toArray();
        Complex[] points = domain.points(abscissae.length > 1 ? abscissae : new double[] {0, middle(system)});
        Progress progress = new Progress(context, "Solving with the full model", points.length);
        progress.advance(0);
        Response[] claimed = system.stable().at(points);
        double deviation = 0;
        for (int i = 0; i < points.length; i++) {
            deviation = Math.max(
                    deviation, exact.at(points[i], context).plus(-1, claimed[i]).gain());
            progress.advance(1);
        }
        return new SurrogateCheck(
                surrogate, points.length, deviation, result.norm().peak().gain());
    }

    private static double middle(SplitSystem system) {
        return Math.exp(system.poles().stream()
                .mapToDouble(
                        pole -> Math.log(system.domain().inAbscissaPlane(pole).abs()))
                .average()
                .orElse(0));
    }

    /** The measurement with the surrogate's own error in its tolerance and its rounding level. */
    Measurement widened(Measurement measurement) {
        Peak peak = measurement.peak();
        double tolerance = peak.tolerance() + (peak.gain() > 0 ? accuracy() / peak.gain() : 0);
        return new Measurement(new Peak(peak.abscissa(), peak.gain(), tolerance), measurement.rounding() + accuracy());
    }

    /** The findings, with what they rest on. */
    Findings explained(Findings findings, Optional<Measurement> error) {
        double gain = error.map(measurement -> measurement.peak().gain()).orElse(norm);
        boolean agrees = deviation <= Math.max(surrogate.error() + ROUNDING * norm, NEGLIGIBLE * gain);
        int order = surrogate.system().stable().order();
        String statement = "The errors are measured against a surrogate of " + order + " states, from Gramians with a "
                + "relative residual of " + brief(surrogate.residual()) + ". Its own error is estimated at "
                + brief(surrogate.error()) + "; direct solves at " + frequencies
                + " frequencies, the peaks among them, differ from it by " + brief(deviation) + ".";
        if (!agrees) {
            statement += " That is too much: neither the errors nor the plots can be trusted.";
        } else if (accuracy() > NEGLIGIBLE * gain) {
            statement += " The reduced model is nearly as accurate, so its error is known only to within "
                    + brief(accuracy()) + ".";
        }
        List<Check> checks = new ArrayList<>(findings.checks());
        checks.add(new Check("surrogate", "Surrogate", agrees, statement));
        Map<String, Object> details = new LinkedHashMap<>(findings.details());
        details.put("surrogate_order", order);
        details.put("surrogate_error", accuracy());
        return new Findings(findings.errors(), checks, details, findings.accuracies());
    }

    Chart explained(Chart chart) {
        String note = " The full model is drawn from its surrogate, which says nothing of gains below "
                + brief(accuracy()) + ".";
        return new Chart(chart.title(), chart.caption() + note, chart.x(), chart.y(), chart.series());
    }

    private double accuracy() {
        return Math.max(surrogate.error(), deviation);
    }
}
