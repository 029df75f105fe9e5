package dev.romstack.validation.internal;

import dev.romstack.api.ChannelWeights;
import dev.romstack.api.Context;
import dev.romstack.api.ExactResponse;
import dev.romstack.api.FrequencyBand;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.NumericalException;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation;
import dev.romstack.api.Validation.Check;
import dev.romstack.api.Validation.Findings;
import dev.romstack.api.Validation.Measure;
import dev.romstack.api.Validator;
import dev.romstack.validation.internal.ErrorMeter.Measurement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Compares reduced models with the exact transfer function, and their bounds with the discretised model. */
final class ExactComparison implements Validator.Meter {
    private final ExactResponse exact;
    private final Optional<LinearSystem> discretised;
    private final FrequencyOptions options;
    private final ExactBandMeter bandMeter;

    ExactComparison(
            ExactResponse exact, Optional<LinearSystem> discretised, FrequencyOptions options, Context context) {
        this.exact = exact;
        this.discretised = discretised;
        this.options = options;
        bandMeter = new ExactBandMeter(exact, options.band().orElse(FrequencyBand.ALL), context);
    }

    @Override
    public Optional<ChannelWeights> weights(Context context) {
        return bandMeter.weights();
    }

    @Override
    public Optional<Findings> measure(Reduction trial, Context context) {
        SplitSystem full = SplitSystem.zero(exact.outputs(), exact.inputs());
        Candidate candidate = Candidate.of("trial", trial, full);
        Findings stability = Assessment.stabilityOf(full, candidate);
        return Optional.of(
                candidate.comparable()
                        ? bandMeter
                                .measure(candidate.system().stable(), context)
                                .addedTo(stability)
                        : stability);
    }

    @Override
    public Validation validate(Map<String, Reduction> reductions, Context context) {
        ExactMeter meter = new ExactMeter(exact, FrequencyBand.ALL, context);
        SplitSystem full = meter.withoutPoles();
        Map<String, BandError> bandErrors = new LinkedHashMap<>();
        Measurement norm = new Measurement(meter.distanceTo(full.stable()), 0);
        List<Candidate> candidates = Candidate.all(reductions, full, context);
        Map<String, Findings> bounds =
                discretised.map(model -> bounds(model, candidates, context)).orElse(Map.of());
        Map<String, Findings> findings = new LinkedHashMap<>();
        DoubleStream.Builder peaks = DoubleStream.builder().add(norm.peak().abscissa());
        for (Candidate candidate : candidates) {
            Optional<Measurement> error = candidate.comparable()
                    ? Optional.of(
                            new Measurement(meter.distanceTo(candidate.system().stable()), 0))
                    : Optional.empty();
            error.ifPresent(measured -> peaks.add(measured.peak().abscissa()));
            Findings found = new Assessment(full, norm, candidate, error).withoutBound();
            if (candidate.comparable()) {
                BandError inBand = bandMeter.measure(candidate.system().stable(), context);
                bandErrors.put(candidate.name(), inBand);
                found = inBand.addedTo(found);
            }
            found = labelled(found);
            Findings bound = bounds.get(candidate.name());
            findings.put(candidate.name(), bound == null ? found : withBound(found, bound));
        }
        List<SplitSystem> systems = new ArrayList<>(List.of(full));
        candidates.forEach(candidate -> systems.add(candidate.system()));
        double[] frequencies =
                PlotFrequencies.choose(exact.band(), systems, peaks.build().toArray(), options, context);
        return new Validation(
                findings,
                frequencies.length == 0 ? List.of() : BodeCharts.of(meter, candidates, frequencies, context),
                List.of(),
                BandError.table(bandErrors));
    }

    /** The findings against the discretised model, which is costly, for those stable reductions that have a bound. */
    private Map<String, Findings> bounds(LinearSystem model, List<Candidate> candidates, Context context) {
        Map<String, Reduction> bounded = new LinkedHashMap<>();
        candidates.stream()
                .filter(candidate -> candidate.comparable()
                        && candidate.reduction().errorBound().isPresent())
                .forEach(candidate -> bounded.put(candidate.name(), candidate.reduction()));
        try {
            return bounded.isEmpty()
                    ? Map.of()
                    : new SystemComparison(model, options, context)
                            .validate(bounded, false, context)
                            .findings();
        } catch (InputException | NumericalException e) {
            context.warn("The error bounds were not checked against the discretised model. " + e.getMessage());
            return Map.of();
        }
    }

    private static Findings labelled(Findings found) {
        Map<String, Object> details = new LinkedHashMap<>(found.details());
        details.put("hinf_of_exact_response", true);
        List<Measure> errors = found.errors().stream()
                .map(error -> new Measure(error.key(), error.label() + " (incl. discretisation)", error.value()))
                .toList();
        return new Findings(errors, found.checks(), details, found.accuracies());
    }

    private static Findings withBound(Findings exact, Findings discretised) {
        List<Check> checks = new ArrayList<>(exact.checks());
        for (Check check : discretised.checks()) {
            if (!check.key().equals("stability")) {
                String scope = check.key().equals("error_bound")
                        ? "The bound refers to the discretised model, so it is checked against that, not the exact response. "
                        : "This concerns only the check of the bound against the discretised model. ";
                checks.add(new Check(check.key(), check.label(), check.passed(), scope + check.statement()));
            }
        }
        Map<String, Object> details = new LinkedHashMap<>(exact.details());
        discretised.details().forEach(details::putIfAbsent);
        discretised.errors().stream()
                .filter(error -> error.key().equals("hinf"))
                .forEach(error -> details.put("hinf_discretised", error.value()));
        return new Findings(exact.errors(), checks, details, exact.accuracies());
    }
}
