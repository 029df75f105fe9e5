package dev.romstack.engine.run;

import dev.romstack.api.FrequencyBand;
import dev.romstack.api.InputAffineSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.Validation.Accuracy;
import dev.romstack.api.Validation.Check;
import dev.romstack.api.Validation.Findings;
import dev.romstack.api.report.Report;
import dev.romstack.engine.text.Names;
import dev.romstack.engine.text.Numbers;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Whether a reduced model is good enough, and why.
 *
 * @param maxError the target
 * @param error the largest of the errors that are held to the target, if one was measured
 * @param finding one sentence that starts with the verdict
 * @param advice what to try; empty if the target is met
 */
public record Judgement(Verdict verdict, double maxError, OptionalDouble error, String finding, String advice) {
    private static final int TARGET_DIGITS = 6;

    /** In rising order of concern. */
    public enum Verdict {
        MET(Report.Status.PASSED),
        UNCHECKED(Report.Status.NOT_CHECKED),
        MISSED(Report.Status.FAILED);

        private final Report.Status status;

        Verdict(Report.Status status) {
            this.status = status;
        }

        public Report.Status status() {
            return status;
        }

        /** As it stands in a result. */
        public String label() {
            return Names.hyphenated(name());
        }
    }

    /**
     * What the verdict depends on beside the findings.
     *
     * @param dropsTerms whether the full model has nonlinear terms that the reduced one lacks
     * @param needsBand whether the study names a band, and the full model has a response in it
     * @param advice a sentence on how to get a smaller error
     */
    record Circumstances(double maxError, boolean validated, boolean dropsTerms, boolean needsBand, String advice) {}

    /** The finding and the advice together. */
    public String statement() {
        return (finding + " " + advice).strip();
    }

    static Judgement of(Findings findings, Circumstances given) {
        // The error of the linear part says nothing, good or bad, about a model that lacks the rest.
        List<Accuracy> accuracies = findings.accuracies().stream()
                .filter(accuracy -> !given.dropsTerms || accuracy.caveat().isEmpty())
                .sorted(Comparator.comparingDouble(accuracy -> -accuracy.error()))
                .toList();
        OptionalDouble error = accuracies.stream().mapToDouble(Accuracy::error).max();
        Optional<Check> failed =
                findings.checks().stream().filter(check -> !check.passed()).findFirst();
        String target =
                "; the target is " + Numbers.percent(given.maxError, RoundingMode.HALF_EVEN, TARGET_DIGITS) + ".";
        Verdict verdict = Verdict.UNCHECKED;
        String finding;
        String advice;
        if (error.orElse(0) > given.maxError) {
            Accuracy worst = accuracies.get(0);
            verdict = Verdict.MISSED;
            finding =
                    "Missed: " + worst.subject() + " is off by " + percent(worst, given) + " " + worst.scope() + target;
            advice = given.advice
                    + (worst.scope().startsWith(FrequencyBand.ALL.inWords())
                            ? " If only some frequencies matter, name them with --band LO:HI."
                            : "");
        } else if (failed.isPresent()) {
            verdict = Verdict.MISSED;
            finding = "Missed: the check '" + failed.get().label() + "' failed, so do not rely on this model.";
            advice = "Read that check's finding, and try another order or method.";
        } else if (given.dropsTerms) {
            finding = "Unchecked: the method dropped nonlinear terms of the model.";
            advice = "Choose one that keeps them; 'romstack list' shows the methods.";
        } else if (accuracies.isEmpty()) {
            finding = given.validated
                    ? "Unchecked: no installed validator measured an error that can be held to the target."
                    : "Unchecked: validation is turned off.";
            advice = given.validated ? "" : "Leave out validate.enabled to have the error measured.";
        } else if (given.needsBand
                && findings.errors().stream().noneMatch(found -> found.key().equals("band_relative"))) {
            finding = "Unchecked: the error in the band could not be measured.";
            advice = "The warnings say why.";
        } else if (accuracies.stream().allMatch(accuracy -> accuracy.caveat().isPresent())) {
            finding = "Unchecked: " + within(accuracies, given) + target;
            advice = accuracies.stream()
                    .flatMap(accuracy -> accuracy.caveat().stream())
                    .distinct()
                    .collect(Collectors.joining(" "));
        } else {
            verdict = Verdict.MET;
            finding = "Met: " + within(accuracies, given) + target;
            advice = "";
        }
        return new Judgement(verdict, given.maxError, error, finding, advice);
    }

    /** Whether the reduced model lacks nonlinear terms that the full one has. */
    static boolean dropsTerms(Model full, Model reduced) {
        return Stream.of(NonlinearSystem.class, InputAffineSystem.class)
                .anyMatch(structure ->
                        full.as(structure).isPresent() && reduced.as(structure).isEmpty());
    }

    private static String within(List<Accuracy> accuracies, Circumstances given) {
        return accuracies.stream()
                .map(accuracy -> accuracy.subject() + " is within " + percent(accuracy, given) + " " + accuracy.scope())
                .collect(Collectors.joining(", and "));
    }

    /** An error within the target is rounded up, so that "within" is true. Near the target, it gets more digits. */
    private static String percent(Accuracy accuracy, Circumstances given) {
        double distance = Math.abs(accuracy.error() / given.maxError - 1);
        int digits = distance > 0.1 ? 2 : distance > 0.01 ? 3 : TARGET_DIGITS;
        return Numbers.percent(
                accuracy.error(), accuracy.error() > given.maxError ? RoundingMode.HALF_EVEN : RoundingMode.UP, digits);
    }
}
