package dev.romstack.validation.internal;

import dev.romstack.api.ChannelWeights;
import dev.romstack.api.Context;
import dev.romstack.api.FrequencyBand;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation;
import dev.romstack.api.Validation.Findings;
import dev.romstack.api.Validator;
import dev.romstack.api.report.Chart;
import dev.romstack.validation.internal.ErrorMeter.Measurement;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Compares reduced models with a full model's matrices. */
final class SystemComparison implements Validator.Meter {
    /** A rounding level above this fraction of the full model's norm weakens the checks enough to say so. */
    private static final double COARSE_ROUNDING = 1e-3;

    private final FullResponse model;
    private final FrequencyOptions options;

    SystemComparison(LinearSystem full, FrequencyOptions options, Context context) {
        this.options = options;
        model = FullResponse.of(full, options.band().orElse(FrequencyBand.ALL), context);
    }

    @Override
    public Optional<ChannelWeights> weights(Context context) {
        return model.weights();
    }

    @Override
    public Optional<Findings> measure(Reduction trial, Context context) {
        Candidate candidate = Candidate.of("trial", trial, model.system());
        Findings stability = Assessment.stabilityOf(model.system(), candidate);
        return Optional.of(
                candidate.comparable()
                        ? model.meter()
                                .measureAgainst(options.maxError(), candidate.system(), context)
                                .addedTo(stability)
                        : stability);
    }

    @Override
    public Validation validate(Map<String, Reduction> reductions, Context context) {
        return validate(reductions, true, context);
    }

    Validation validate(Map<String, Reduction> reductions, boolean withCharts, Context context) {
        SplitSystem full = model.system();
        List<Candidate> candidates = Candidate.all(reductions, full, context);
        ErrorMeter.Result result = ErrorMeter.measure(
                full,
                candidates.stream()
                        .filter(Candidate::comparable)
                        .map(Candidate::system)
                        .toList(),
                context);
        warnIfCoarse(result.norm(), context);
        Optional<SurrogateCheck> surrogate =
                model.surrogate().map(used -> SurrogateCheck.of(used, model.direct(), result, context));
        Map<String, Findings> findings = new LinkedHashMap<>();
        Map<String, BandError> bandErrors = new LinkedHashMap<>();
        Iterator<Measurement> errors = result.errors().iterator();
        for (Candidate candidate : candidates) {
            Optional<Measurement> error = candidate.comparable() ? Optional.of(errors.next()) : Optional.empty();
            Optional<DirectCheck> direct = error.map(measured -> new DirectCheck(
                    model,
                    candidate,
                    model.meter().measure(candidate.system(), context),
                    List.of(result.norm().peak(), measured.peak()),
                    context));
            Optional<Measurement> stated = error.map(
                            measured -> direct.orElseThrow().corrected(measured, options.maxError()))
                    .map(measured ->
                            surrogate.map(check -> check.widened(measured)).orElse(measured));
            Findings assessed = new Assessment(full, result.norm(), candidate, stated).findings();
            Findings found = direct.map(check -> check.addedTo(assessed, options.maxError()))
                    .orElse(assessed);
            findings.put(
                    candidate.name(),
                    surrogate.map(check -> check.explained(found, error)).orElse(found));
            direct.ifPresent(check -> bandErrors.put(candidate.name(), check.error()));
        }
        List<Chart> charts = withCharts ? charts(full, candidates, result, options, context) : List.of();
        return new Validation(
                findings,
                surrogate
                        .map(check -> charts.stream().map(check::explained).toList())
                        .orElse(charts),
                List.of(),
                BandError.table(bandErrors));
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
        return frequencies.length == 0 ? List.of() : BodeCharts.of(full, candidates, frequencies, peaks, context);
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
