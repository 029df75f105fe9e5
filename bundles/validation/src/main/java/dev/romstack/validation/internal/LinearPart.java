package dev.romstack.validation.internal;

import dev.romstack.api.Validation;
import dev.romstack.api.Validation.Accuracy;
import dev.romstack.api.Validation.Check;
import dev.romstack.api.Validation.Findings;
import dev.romstack.api.Validation.Measure;
import dev.romstack.api.report.Chart;
import dev.romstack.api.report.Report;
import java.util.LinkedHashMap;
import java.util.Map;

/** Words a validation for a nonlinear model, of which a frequency response describes only the linear part. */
final class LinearPart {
    private static final String SUFFIX = " (linear part)";

    private LinearPart() {}

    static Validation labelled(Validation validation) {
        Map<String, Findings> findings = new LinkedHashMap<>();
        validation.findings().forEach((name, found) -> findings.put(name, labelled(found)));
        return new Validation(
                findings,
                validation.charts().stream().map(LinearPart::labelled).toList(),
                validation.pictures(),
                validation.tables().stream()
                        .map(table -> new Report.Table(table.title() + SUFFIX, table.header(), table.rows()))
                        .toList());
    }

    static Findings labelled(Findings findings) {
        Map<String, Object> details = new LinkedHashMap<>(findings.details());
        details.put("hinf_of_linear_part", true);
        return new Findings(
                findings.errors().stream()
                        .map(error -> new Measure(error.key(), error.label() + SUFFIX, error.value()))
                        .toList(),
                findings.checks().stream().map(LinearPart::labelled).toList(),
                details,
                findings.accuracies().stream().map(LinearPart::labelled).toList());
    }

    private static Accuracy labelled(Accuracy accuracy) {
        return new Accuracy(accuracy.error(), accuracy.subject() + " of the linear part", accuracy.scope())
                .withCaveat(
                        "Nothing measured the nonlinear terms. Give a typical input as validate.input, with validate.end.");
    }

    private static Check labelled(Check check) {
        String statement = check.statement() + " This concerns the linear part only, not the nonlinear terms.";
        return new Check(check.key(), check.label() + SUFFIX, check.passed(), statement);
    }

    private static Chart labelled(Chart chart) {
        return new Chart(chart.title() + SUFFIX, chart.caption(), chart.x(), chart.y(), chart.series());
    }
}
