package dev.romstack.pod.internal.analysis;

import dev.romstack.api.Context;
import dev.romstack.api.report.Report.Figure;
import dev.romstack.api.report.Report.Finding;
import dev.romstack.api.report.Report.Status;
import dev.romstack.api.report.Report.Verdict;
import dev.romstack.linalg.PodBasis;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** How far a basis can be trusted. */
final class PodVerdict {
    private static final double ORTHONORMALITY = 1e-12;

    private PodVerdict() {}

    static Verdict of(PodBasis basis, long snapshots, PodOptions options, Context context) {
        int order = basis.modes().numColumns();
        if (basis.dataNorm() == 0) {
            String reason = "All snapshots " + (options.subtractMean() ? "equal their mean" : "are zero")
                    + ", so there are no modes.";
            context.warn(reason);
            return new Verdict("pod", Status.NOT_CHECKED, reason, List.of(), List.of());
        }
        options.order()
                .filter(wanted -> wanted > order)
                .ifPresent(wanted -> context.warn("The order was lowered from " + wanted + " to " + order + ": "
                        + (options.extend().isEmpty()
                                ? "further modes would hold only rounding errors."
                                : "the saved bases and the snapshots hold no further modes.")));
        double relative = basis.errorBound() / basis.dataNorm();
        List<Finding> findings = new ArrayList<>(List.of(orthonormality(basis.orthonormalityDefect())));
        options.tolerance().ifPresent(tol -> findings.add(tolerance(relative, tol, options)));
        return new Verdict(
                "pod",
                findings.stream().allMatch(finding -> finding.status() == Status.PASSED)
                        ? Status.PASSED
                        : Status.FAILED,
                format(
                        "%d %s %d %s with a relative error of at most %.3g.",
                        order,
                        order == 1 ? "mode represents" : "modes represent",
                        snapshots,
                        snapshots == 1 ? "snapshot" : "snapshots",
                        relative),
                List.of(
                        new Figure("Modes", Integer.toString(order)),
                        new Figure(
                                "Captured energy",
                                format("%.6g%%", order == 0 ? 0 : PodCharts.capturedPercent(basis)[order - 1])),
                        new Figure("Error bound", format("%.3g", basis.errorBound())),
                        new Figure(
                                options.subtractMean() ? "Norm of the fluctuation" : "Norm of the data",
                                format("%.3g", basis.dataNorm()))),
                findings);
    }

    private static Finding orthonormality(double defect) {
        String label = "Orthonormality";
        return defect <= ORTHONORMALITY
                ? new Finding(label, Status.PASSED, format("The modes are orthonormal to %.2g.", defect))
                : new Finding(
                        label,
                        Status.FAILED,
                        format(
                                "The modes are orthonormal only to %.2g, and the error bound is uncertain by as much of the data's norm."
                                        + " Check whether the mass matrix is nearly singular.",
                                defect));
    }

    private static Finding tolerance(double relative, double tol, PodOptions options) {
        String label = "Tolerance";
        if (relative <= tol) {
            return new Finding(
                    label, Status.PASSED, format("The relative error bound %.3g is within %.3g.", relative, tol));
        }
        return new Finding(
                label,
                Status.FAILED,
                format(
                        "The relative error bound %.3g exceeds the tolerance %.3g. %s",
                        relative,
                        tol,
                        options.extend().isEmpty()
                                ? "Rounding errors allow no less."
                                : "What a saved basis has dropped cannot be recovered: compute it with this tolerance too."));
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
