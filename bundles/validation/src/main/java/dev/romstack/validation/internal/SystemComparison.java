package dev.romstack.validation.internal;

import dev.romstack.api.Context;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation;
import dev.romstack.api.report.Chart;
import dev.romstack.linalg.LowRank;
import dev.romstack.validation.internal.ErrorMeter.Measurement;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Compares reduced models with a full model's matrices. */
final class SystemComparison {
    /** A rounding level above this fraction of the full model's norm weakens the checks enough to say so. */
    private static final double COARSE_ROUNDING = 1e-3;

    private SystemComparison() {}

    /** Empty where the model is to be handled as a dense matrix. */
    private static Optional<Surrogate> surrogate(LinearSystem model, Context context) {
        if (!LowRank.suits(model)) {
            return Optional.empty();
        }
        return LowRank.solve(
                model,
                context,
                gramians -> Optional.of(Surrogate.of(model, gramians, context)),
                why -> Optional.empty());
    }

    /** Draws no charts without their options. */
    static Validation of(
            LinearSystem model, Map<String, Reduction> reductions, Optional<FrequencyOptions> plots, Context context) {
        Optional<Surrogate> surrogate = surrogate(model, context);
        context.progress("Finding the full model's poles", 0);
        SplitSystem full = surrogate.map(Surrogate::system).orElseGet(() -> SplitSystem.of(model));
        List<Candidate> candidates = Candidate.all(reductions, full, context);
        ErrorMeter.Result result = ErrorMeter.measure(
                full,
                candidates.stream()
                        .filter(Candidate::comparable)
                        .map(Candidate::system)
                        .toList(),
                context);
        warnIfCoarse(result.norm(), context);
        Optional<SurrogateCheck> check = surrogate.map(used -> SurrogateCheck.of(used, model, result, context));
        Map<String, Validation.Findings> findings = new LinkedHashMap<>();
        Iterator<Measurement> errors = result.errors().iterator();
        for (Candidate candidate : candidates) {
            Optional<Measurement> error = candidate.comparable() ? Optional.of(errors.next()) : Optional.empty();
            Optional<Measurement> widened =
                    check.flatMap(held -> error.map(held::widened)).or(() -> error);
            Validation.Findings found = new Assessment(full, result.norm(), candidate, widened).findings();
            findings.put(
                    candidate.name(),
                    check.map(held -> held.explained(found, error)).orElse(found));
        }
        List<Chart> charts = plots.map(options -> charts(full, candidates, result, options, context))
                .orElse(List.of());
        return new Validation(
                findings,
                check.map(held -> charts.stream().map(held::explained).toList()).orElse(charts));
    }

    private static List<Chart> charts(
            SplitSystem full,
            List<Candidate> candidates,
            ErrorMeter.Result result,
            FrequencyOptions options,
            Context context) {

        double[] peaks = Stream.concat(Stream.of(result.norm()), result.errors().stream())
                .filter(measurement -> measurement.peak().gain() > measurement.rounding())
                .mapToDouble(measurement ->
                        full.domain().frequency(measurement.peak().abscissa()))
                .toArray();
        List<SplitSystem> systems = Stream.concat(
                        Stream.of(full), candidates.stream().map(Candidate::system))
                .toList();
        double[] frequencies = PlotFrequencies.choose(systems, peaks, options, context);
        return frequencies.length == 0 ? List.of() : BodeCharts.of(full, candidates, frequencies, context);
    }

    private static void warnIfCoarse(Measurement norm, Context context) {
        if (norm.rounding() > COARSE_ROUNDING * norm.peak().gain()
                && norm.peak().gain() > 0) {
            context.warn("The full model's response is sensitive to rounding: its largest gain is "
                    + Assessment.brief(norm.peak().gain()) + ", and errors below " + Assessment.brief(norm.rounding())
                    + " cannot be told from zero. Look for very slow beside very fast poles, or terms that cancel.");
        }
    }
}
