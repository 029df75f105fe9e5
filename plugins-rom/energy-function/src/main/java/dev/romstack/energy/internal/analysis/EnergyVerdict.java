package dev.romstack.energy.internal.analysis;

import dev.romstack.api.report.Report.Figure;
import dev.romstack.api.report.Report.Finding;
import dev.romstack.api.report.Report.Status;
import dev.romstack.api.report.Report.Verdict;
import dev.romstack.energy.internal.function.EnergyFunction;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Whether the energies at the given states can be trusted. */
final class EnergyVerdict {
    private static final int MAX_LISTED = 5;

    private final List<Reading> readings;
    private final StateNames names;
    private final double tolerance;

    private EnergyVerdict(List<Reading> readings, StateNames names, double tolerance) {
        this.readings = readings;
        this.names = names;
        this.tolerance = tolerance;
    }

    static Verdict of(
            EnergyFunction function,
            List<Integer> skipped,
            List<Reading> readings,
            StateNames names,
            double tolerance) {
        EnergyVerdict verdict = new EnergyVerdict(readings, names, tolerance);
        List<Finding> findings = List.of(verdict.range(), verdict.sign());
        boolean passed = findings.stream().allMatch(finding -> finding.status() == Status.PASSED);
        return new Verdict(
                "energy",
                passed ? Status.PASSED : Status.FAILED,
                verdict.headline(function) + (passed ? "." : ", but the polynomial cannot be trusted that far out."),
                verdict.figures(skipped),
                findings);
    }

    static String percent(double share) {
        return BigDecimal.valueOf(100 * share)
                        .round(new MathContext(2))
                        .stripTrailingZeros()
                        .toPlainString() + "%";
    }

    private String headline(EnergyFunction function) {
        String subject = format(
                "The %s energy of degree %d for eta = %s",
                function.kind().name().toLowerCase(Locale.ROOT), readings.get(0).degree(), function.eta());
        DoubleSummaryStatistics values =
                readings.stream().mapToDouble(Reading::value).summaryStatistics();
        if (names == StateNames.INITIAL_STATE && readings.get(0).distance() == 0) {
            return subject + " is 0 at x0, which is the origin; --at gives other states";
        }
        return readings.size() == 1
                ? format("%s is %.7g at %s", subject, values.getMin(), names.of(0))
                : format(
                        "%s is between %.7g and %.7g at the %d states",
                        subject, values.getMin(), values.getMax(), readings.size());
    }

    /** Of one state's values, the quadratic one and the last two show what the series adds and how it settles. */
    private List<Figure> figures(List<Integer> skipped) {
        List<Figure> figures = new ArrayList<>();
        Reading first = readings.get(0);
        int[] degrees = IntStream.rangeClosed(2, first.degree())
                .filter(k -> !skipped.contains(k))
                .toArray();
        for (int i = 0; i < degrees.length && readings.size() == 1; i++) {
            if (i == 0 || i >= degrees.length - 2) {
                figures.add(new Figure("Degree " + degrees[i], format("%.6g", first.values()[degrees[i] - 2])));
            }
        }
        double largest = readings.stream()
                .mapToDouble(reading -> Math.abs(reading.residual()))
                .max()
                .orElseThrow();
        figures.add(
                new Figure(readings.size() == 1 ? "HJB residual" : "Largest HJB residual", format("%.3g", largest)));
        if (!skipped.isEmpty()) {
            figures.add(new Figure(
                    "Degrees that vanish", skipped.stream().map(String::valueOf).collect(Collectors.joining(", "))));
        }
        return figures;
    }

    private Finding range() {
        String label = "Trusted range";
        int[] outside = where(reading -> !reading.isTrusted());
        if (readings.stream().allMatch(reading -> reading.trustRadius() == Ray.UNLIMITED)) {
            return new Finding(
                    label,
                    Status.PASSED,
                    "In the directions examined, the HJB residual stays within " + percent(tolerance)
                            + " of the equation's terms at any distance.");
        }
        if (outside.length == 0) {
            return new Finding(
                    label,
                    Status.PASSED,
                    readings.size() == 1
                            ? "Inside: " + position(0)
                            : format(
                                    "All %d states are inside: on the way to each, the HJB residual stays within %s of the equation's terms.",
                                    readings.size(), percent(tolerance)));
        }
        return new Finding(
                label,
                Status.FAILED,
                "Outside the trusted range: " + (readings.size() == 1 ? "" : listed(outside) + ". For instance, ")
                        + position(outside[0]) + " Try a higher degree, or stay nearer to the origin.");
    }

    private String position(int index) {
        Reading reading = readings.get(index);
        return format(
                "%s is %.3g from the origin, and %s the HJB residual stays within %s of the equation's terms up to %.3g.",
                names.of(index),
                reading.distance(),
                reading.distance() > 0 ? "in its direction" : "along the energy's principal axis",
                percent(tolerance),
                reading.trustRadius());
    }

    private Finding sign() {
        int[] negative = where(Reading::isNegative);
        return negative.length == 0
                ? new Finding("Sign", Status.PASSED, "No value is negative.")
                : new Finding(
                        "Sign",
                        Status.FAILED,
                        "The polynomial is negative at " + listed(negative)
                                + ", which no energy is. The series does not hold that far from the origin.");
    }

    private int[] where(Predicate<Reading> condition) {
        return IntStream.range(0, readings.size())
                .filter(i -> condition.test(readings.get(i)))
                .toArray();
    }

    private String listed(int[] indices) {
        return IntStream.of(indices).limit(MAX_LISTED).mapToObj(names::of).collect(Collectors.joining(", "))
                + (indices.length > MAX_LISTED ? " and " + (indices.length - MAX_LISTED) + " more" : "");
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
