package dev.romstack.engine.output;

import dev.romstack.api.report.Chart;
import dev.romstack.api.report.Report;
import dev.romstack.api.report.Report.Status;
import dev.romstack.engine.text.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * How the applied law did against its baselines, in the words of the verdict and the keys of result.json.
 *
 * @param baselines by the names that their keys start with; one may be the applied law's own recording
 * @param driven whether an input acted beside the feedback
 * @param resolution the relative difference below which two costs cannot be told apart
 */
record FeedbackOutcome(
        LoopRecording applied,
        Map<String, LoopRecording> baselines,
        OptionalDouble predicted,
        boolean driven,
        double resolution) {

    Map<String, Object> facts() {
        Map<String, Object> facts = new LinkedHashMap<>();
        addFacts("", applied, facts);
        baselines.forEach((name, loop) -> addFacts(name + "_", loop, facts));
        predicted.ifPresent(cost -> facts.put("predicted_cost", cost));
        return facts;
    }

    List<Chart> charts() {
        return LoopRecording.charts(Stream.concat(Stream.of(applied), others()).toList());
    }

    Report.Verdict verdict(String controller) {
        List<Report.Figure> figures = new ArrayList<>(List.of(new Report.Figure("Cost", digits(applied.cost()))));
        others().forEach(loop -> figures.add(new Report.Figure(
                "Cost of the " + loop.name(), loop.failure().isPresent() ? "none" : digits(loop.cost()))));
        predicted.ifPresent(cost -> figures.add(new Report.Figure("Predicted cost", digits(cost))));
        List<Report.Finding> findings = new ArrayList<>();
        others().map(this::comparison).forEach(findings::add);
        findings.add(decay());
        Status status = Stream.of(Status.FAILED, Status.NOT_CHECKED)
                .filter(doubt -> findings.stream().anyMatch(finding -> finding.status() == doubt))
                .findFirst()
                .orElse(Status.PASSED);
        String headline = "The " + applied.name() + " costs " + digits(applied.cost())
                + others().findFirst().map(this::against).orElse("")
                + (applied.decayed() ? "." : ". The state has not decayed, so the cost is not final.");
        return new Report.Verdict(controller, status, headline, figures, findings);
    }

    private Stream<LoopRecording> others() {
        return baselines.values().stream().filter(loop -> !loop.equals(applied));
    }

    private static void addFacts(String prefix, LoopRecording loop, Map<String, Object> facts) {
        if (loop.failure().isPresent()) {
            facts.put(prefix + "failure", loop.failure().get());
        } else {
            facts.put(prefix + "cost", loop.cost());
            facts.put(prefix + "decayed", loop.decayed());
        }
    }

    private String against(LoopRecording other) {
        return other.failure().isPresent()
                ? ", where the " + other.name() + " fails"
                : ", " + relation(other) + " the " + other.name();
    }

    private Report.Finding comparison(LoopRecording other) {
        String label = "Against the " + other.name();
        if (other.failure().isPresent()) {
            return new Report.Finding(
                    label,
                    Status.PASSED,
                    "The " + other.name() + " does not reach the end. "
                            + other.failure().get());
        }
        boolean worse = differsFrom(other) && applied.cost() > other.cost();
        // Costs only grow, so the lead of a law whose cost is final will last.
        boolean settled = driven || (worse ? other : applied).decayed();
        return new Report.Finding(
                label,
                !settled ? Status.NOT_CHECKED : worse ? Status.FAILED : Status.PASSED,
                "The " + applied.name() + " costs " + relation(other) + " the " + other.name()
                        + (other.decayed()
                                ? "."
                                : ", under which the state has not decayed and the cost still grows."));
    }

    private Report.Finding decay() {
        String left = "At the end the state is " + Numbers.brief(applied.remaining()) + " of its peak";
        if (applied.decayed()) {
            return new Report.Finding("Decay", Status.PASSED, left + ", so the cost is final.");
        }
        return driven
                ? new Report.Finding(
                        "Decay", Status.NOT_CHECKED, left + ". With an input, the cost is that of the simulated time.")
                : new Report.Finding(
                        "Decay",
                        Status.FAILED,
                        left + ", so the cost is not final. Simulate for longer; if the state still stays, the law "
                                + "does not bring it to the origin.");
    }

    private boolean differsFrom(LoopRecording other) {
        return Math.abs(applied.cost() - other.cost()) > resolution * Math.max(applied.cost(), other.cost());
    }

    private String relation(LoopRecording other) {
        if (!differsFrom(other)) {
            return "the same as";
        }
        if (other.cost() == 0) {
            return "more than";
        }
        double change = applied.cost() / other.cost() - 1;
        return Numbers.brief(100 * Math.abs(change)) + (change < 0 ? "% less than" : "% more than");
    }

    /** Laws often differ only in the third or fourth digit. */
    private static String digits(double cost) {
        return cost == 0 ? "0" : String.format(Locale.ROOT, "%.6g", cost);
    }
}
