package dev.romstack.balancedpod.internal;

import dev.romstack.api.ChannelWeights;
import dev.romstack.api.Context;
import dev.romstack.api.FrequencyBand;
import dev.romstack.api.ImpulseResponses;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation;
import dev.romstack.api.Validator;
import dev.romstack.api.report.Chart;
import dev.romstack.api.report.Report;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Svd;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;
import org.jspecify.annotations.Nullable;

/** Holds reduced models against one impulse response of the full model, which it takes when it is first needed. */
final class ImpulseMeter implements Validator.Meter {
    private static final double MOST_MISFIT = 0.5;
    private static final int MOST_PLOTTED = 4;
    private static final int MOST_LISTED = 50;

    private static final Validation.Findings UNSTABLE = new Validation.Findings(
            List.of(),
            List.of(new Validation.Check(
                    "stability",
                    "Stability",
                    false,
                    "The reduced model has a pole that does not decay. There is no finite error.")),
            Map.of("stable", false));

    private final ImpulseResponses model;
    private final Optional<FrequencyBand> band;
    private @Nullable Reference reference;

    /** A stable model's response and errors. There are none in frequency if the samples show nothing of the band. */
    private record Comparison(
            LinearSystem system, SampledResponse response, ChannelErrors inTime, Optional<BandErrors> inBand) {}

    ImpulseMeter(ImpulseResponses model, Optional<FrequencyBand> band) {
        this.model = model;
        this.band = band;
    }

    @Override
    public Validation validate(Map<String, Reduction> reductions, Context context) {
        Reference full = reference(context);
        double norm = PeakGain.of(full.response().grid(), full.response().compact());
        Map<String, Validation.Findings> findings = new LinkedHashMap<>();
        Map<String, SampledResponse> responses = new LinkedHashMap<>();
        List<Report.Table> tables = new ArrayList<>();
        reductions.forEach((name, reduction) -> {
            Optional<Comparison> compared = compare(reduction, context);
            findings.put(name, compared.map(own -> findings(full, own, norm)).orElse(UNSTABLE));
            compared.ifPresent(own -> {
                responses.put(name, own.response());
                tables.add(table(name, own));
            });
        });
        return new Validation(findings, List.of(chart(full.response(), responses)), List.of(), tables);
    }

    @Override
    public Optional<Validation.Findings> measure(Reduction trial, Context context) {
        Reference full = reference(context);
        return Optional.of(compare(trial, context)
                .map(own -> new Validation.Findings(
                        List.of(),
                        List.of(fit(full, full.response().misfit(own.response()))),
                        Map.of(),
                        accuracies(full, own)))
                .orElse(UNSTABLE));
    }

    /** The channels' peaks are found as the errors of a model that does nothing. */
    @Override
    public Optional<ChannelWeights> weights(Context context) {
        if (model.inputs() * model.outputs() == 1) {
            return Optional.empty();
        }
        LinearSystem idle = LinearSystem.of(
                Dense.scaled(-1 / reference(context).horizon(), Dense.identity(1)),
                new DenseMatrix(1, model.inputs()),
                new DenseMatrix(model.outputs(), 1));
        return compare(Reduction.of(idle), context)
                .flatMap(Comparison::inBand)
                .map(peaks -> peaks.result().weights());
    }

    private Reference reference(Context context) {
        if (reference == null) {
            reference = Reference.of(model, context);
        }
        return reference;
    }

    private Optional<FrequencyBand> measuredBand(Reference full) {
        return full.within(band.orElse(FrequencyBand.ALL));
    }

    private Optional<Comparison> compare(Reduction reduction, Context context) {
        LinearSystem system = reduction.model().as(LinearSystem.class).orElseThrow();
        if (!Selection.isStable(system, false)) {
            return Optional.empty();
        }
        Reference full = reference(context);
        SampledResponse response = full.response().of(system, context);
        return Optional.of(new Comparison(
                system,
                response,
                ChannelErrors.inTime(full.response(), response),
                measuredBand(full).map(shown -> new BandErrors(full, system, response, shown, context))));
    }

    private Validation.Findings findings(Reference full, Comparison own, double norm) {
        // A chained reduction may have moved some of the response into D.
        double direct = Arrays.stream(Svd.valuesOf(Dense.sum(own.system().d(), -1, Dense.copyOf(model.feedthrough()))))
                .max()
                .orElse(0);
        double error = PeakGain.of(full.response().grid(), full.response().minus(own.response())) + direct;
        double misfit = full.response().misfit(own.response());
        List<Validation.Measure> errors = new ArrayList<>(List.of(
                new Validation.Measure("hinf", "H-infinity error", error),
                new Validation.Measure("hinf_relative", "Relative error", error / norm),
                new Validation.Measure("impulse_relative_l2", "Impulse response error", misfit)));
        own.inBand()
                .ifPresent(inBand -> errors.add(new Validation.Measure(
                        "band_relative",
                        "Worst channel in the band",
                        inBand.result().worst())));
        errors.add(new Validation.Measure(
                "impulse_worst_channel",
                "Worst channel's impulse response",
                own.inTime().worst()));
        return new Validation.Findings(
                errors,
                List.of(
                        new Validation.Check("stability", "Stability", true, "Every pole of the reduced model decays."),
                        fit(full, misfit)),
                Map.of("stable", true, "hinf_norm", norm, "hinf_from_samples", true),
                accuracies(full, own));
    }

    /** An impulse holds every frequency, so its response fails no model that is meant for a band. */
    private Validation.Check fit(Reference full, double misfit) {
        return new Validation.Check(
                "impulse_response",
                "Impulse response",
                band.isPresent() || misfit <= MOST_MISFIT,
                "The impulse responses differ by " + Text.percent(misfit) + " of the full model's, up to t = "
                        + Text.brief(full.horizon()) + (band.isPresent() ? ", within the band and outside it" : "")
                        + ". The H-infinity error comes from these samples, and includes their own errors and noise.");
    }

    private List<Validation.Accuracy> accuracies(Reference full, Comparison own) {
        List<Validation.Accuracy> accuracies = new ArrayList<>();
        Optional<String> caveat = caveat(full);
        String subject = model.inputs() * model.outputs() == 1 ? "the response" : "the worst channel";
        own.inBand()
                .ifPresent(inBand -> accuracies.add(new Validation.Accuracy(
                        inBand.result().worst(),
                        subject,
                        measuredBand(full).orElseThrow().inWords(),
                        caveat)));
        if (band.isEmpty() || accuracies.isEmpty()) {
            accuracies.add(new Validation.Accuracy(
                    own.inTime().worst(),
                    subject,
                    "after an impulse, up to t = " + Text.brief(full.horizon()),
                    caveat));
        }
        return accuracies;
    }

    private Optional<String> caveat(Reference full) {
        List<String> sentences = new ArrayList<>();
        if (band.filter(asked -> asked.from() >= full.resolved()
                        || (asked.to() > full.resolved() * (1 + 1e-9) && Double.isFinite(asked.to())))
                .isPresent()) {
            sentences.add("The samples resolve frequencies only up to " + Text.brief(full.resolved())
                    + " Hz, and the band goes beyond that. Narrow it, or take shorter steps.");
        }
        if (full.stored()) {
            sentences.add(
                    "The error is that of the fit to the samples from which the model was made. Only a second record, or the full model itself, can confirm it.");
        } else if (!full.decayed()) {
            sentences.add("The full model's response had not decayed by t = " + Text.brief(full.horizon())
                    + ", so nothing slower was measured.");
        }
        return sentences.isEmpty() ? Optional.empty() : Optional.of(String.join(" ", sentences));
    }

    private Report.Table table(String name, Comparison own) {
        Optional<ChannelErrors> inBand = own.inBand().map(BandErrors::result);
        List<List<String>> rows = Arrays.stream(inBand.orElse(own.inTime()).worst(MOST_LISTED))
                .mapToObj(channel -> List.of(
                        ChannelErrors.name(channel, model.outputs()),
                        inBand.map(errors -> Text.percent(errors.relative(channel)))
                                .orElse(""),
                        own.inBand()
                                .map(errors -> Text.brief(errors.hertz(channel)))
                                .orElse(""),
                        inBand.map(errors -> Text.brief(errors.sizes()[channel]))
                                .orElse(""),
                        Text.percent(own.inTime().relative(channel))))
                .toList();
        return new Report.Table(
                "Errors of " + name
                        + (model.inputs() * model.outputs() > MOST_LISTED
                                ? " in the " + MOST_LISTED + " worst channels"
                                : " per channel"),
                List.of("Channel", "Error in the band", "At (Hz)", "Relative to", "Error after an impulse"),
                rows);
    }

    private static Chart chart(SampledResponse full, Map<String, SampledResponse> reduced) {
        int outputs = full.outputs().numRows();
        double[] times = full.grid().times();
        List<Chart.Series> series = new ArrayList<>();
        for (int input = 0; input < Math.min(MOST_PLOTTED, full.inputs()); input++) {
            for (int output = 0; output < Math.min(MOST_PLOTTED, outputs); output++) {
                String channel =
                        outputs * full.inputs() == 1 ? "" : ChannelErrors.name(output + input * outputs, outputs);
                series.add(new Chart.Series(
                        "Full model", channel, Chart.Style.REFERENCE_LINE, times, full.channel(output, input)));
                for (Map.Entry<String, SampledResponse> entry : reduced.entrySet()) {
                    series.add(new Chart.Series(
                            entry.getKey(),
                            channel,
                            Chart.Style.LINE,
                            times,
                            entry.getValue().channel(output, input)));
                }
            }
        }
        return new Chart(
                "Impulse response",
                Math.max(outputs, full.inputs()) > MOST_PLOTTED
                        ? "The first " + MOST_PLOTTED + " inputs and outputs."
                        : "",
                new Chart.Axis("Time", false),
                new Chart.Axis("Output", false),
                series);
    }
}
