package dev.romstack.validation.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.NumericalException;
import dev.romstack.api.Plugin;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation;
import dev.romstack.api.Validator;
import dev.romstack.api.report.Chart;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.LowRank;
import dev.romstack.validation.internal.ErrorMeter.Measurement;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Checks the stability of reduced linear models, measures their H-infinity error and draws their Bode plots. */
@Component(service = Validator.class, property = Plugin.ID + "=frequency-response")
public final class FrequencyValidator implements Validator<FrequencyOptions> {
    /** A rounding level above this fraction of the full model's norm weakens the checks enough to say so. */
    private static final double COARSE_ROUNDING = 1e-3;

    @Override
    public String summary() {
        return "Stability, H-infinity error and Bode plots of reduced linear models";
    }

    @Override
    public Class<FrequencyOptions> optionsType() {
        return FrequencyOptions.class;
    }

    @Override
    public boolean accepts(Model full, Model reduced) {
        Optional<LinearSystem> first = full.as(LinearSystem.class);
        Optional<LinearSystem> second = reduced.as(LinearSystem.class);
        return first.isPresent()
                && second.isPresent()
                && first.get().inputs() == second.get().inputs()
                && first.get().outputs() == second.get().outputs()
                && first.get().sampleTime().equals(second.get().sampleTime());
    }

    @Override
    public Validation validate(
            Model full, Map<String, Reduction> reductions, FrequencyOptions options, Context context) {
        Dense.warnIfSlow(context);
        try {
            Validation validation = compare(linear(full), reductions, options, context);
            return full.as(NonlinearSystem.class).isPresent() ? LinearPart.labelled(validation) : validation;
        } catch (InputException | NumericalException e) {
            // The reductions are still worth having.
            context.warn("The frequency response was not validated. " + e.getMessage());
            return new Validation(Map.of(), List.of());
        }
    }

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

    private static List<Candidate> candidates(SplitSystem full, Map<String, Reduction> reductions, Context context) {
        List<Candidate> candidates = new ArrayList<>();
        reductions.forEach((name, reduction) -> {
            context.progress("Finding the reduced poles", (double) candidates.size() / reductions.size());
            try {
                candidates.add(Candidate.of(name, reduction, linear(reduction.model()), full));
            } catch (InputException | NumericalException e) {
                context.warn("The frequency response of " + name + " was not validated. " + e.getMessage());
            }
        });
        return candidates;
    }

    private static Validation compare(
            LinearSystem model, Map<String, Reduction> reductions, FrequencyOptions options, Context context) {
        Optional<Surrogate> surrogate = surrogate(model, context);
        context.progress("Finding the full model's poles", 0);
        SplitSystem full = surrogate.map(Surrogate::system).orElseGet(() -> SplitSystem.of(model));
        List<Candidate> candidates = candidates(full, reductions, context);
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
        List<Chart> charts = charts(full, candidates, result, options, context);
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

    private static LinearSystem linear(Model model) {
        return model.as(LinearSystem.class).orElseThrow();
    }
}
