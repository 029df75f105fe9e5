package dev.romstack.validation.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NumericalException;
import dev.romstack.api.Plugin;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation;
import dev.romstack.api.Validator;
import dev.romstack.linalg.Dense;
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
            context.progress("Finding the full model's poles", 0);
            SplitSystem system = SplitSystem.of(linear(full));
            return compare(system, candidates(system, reductions, context), options, context);
        } catch (InputException | NumericalException e) {
            // The reductions are still worth having.
            context.warn("The frequency response was not validated. " + e.getMessage());
            return new Validation(Map.of(), List.of());
        }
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
            SplitSystem full, List<Candidate> candidates, FrequencyOptions options, Context context) {
        ErrorMeter.Result result = ErrorMeter.measure(
                full,
                candidates.stream()
                        .filter(Candidate::comparable)
                        .map(Candidate::system)
                        .toList(),
                context);
        warnIfCoarse(result.norm(), context);
        Map<String, Validation.Findings> findings = new LinkedHashMap<>();
        Iterator<Measurement> errors = result.errors().iterator();
        for (Candidate candidate : candidates) {
            Optional<Measurement> error = candidate.comparable() ? Optional.of(errors.next()) : Optional.empty();
            findings.put(candidate.name(), new Assessment(full, result.norm(), candidate, error).findings());
        }

        double[] peaks = Stream.concat(Stream.of(result.norm()), result.errors().stream())
                .filter(measurement -> measurement.peak().gain() > measurement.rounding())
                .mapToDouble(measurement ->
                        full.domain().frequency(measurement.peak().abscissa()))
                .toArray();
        List<SplitSystem> systems = Stream.concat(
                        Stream.of(full), candidates.stream().map(Candidate::system))
                .toList();
        double[] frequencies = PlotFrequencies.choose(systems, peaks, options, context);
        return new Validation(
                findings, frequencies.length == 0 ? List.of() : BodeCharts.of(full, candidates, frequencies, context));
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
