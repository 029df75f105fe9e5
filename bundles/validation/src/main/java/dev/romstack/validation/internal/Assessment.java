package dev.romstack.validation.internal;

import dev.romstack.api.Reduction;
import dev.romstack.api.Validation.Check;
import dev.romstack.api.Validation.Findings;
import dev.romstack.api.Validation.Measure;
import dev.romstack.validation.internal.ErrorMeter.Measurement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Turns what was measured for one reduced model into figures, checks and sentences.
 *
 * @param error absent if it is infinite
 */
record Assessment(SplitSystem full, Measurement norm, Candidate candidate, Optional<Measurement> error) {
    Findings findings() {
        return findings(candidate.reduction().errorBound());
    }

    /** What can be said before any error is measured. */
    static Findings stabilityOf(SplitSystem full, Candidate candidate) {
        Measurement unknown = new Measurement(new PeakSearch.Peak(0, 0, 0), 0);
        List<Check> checks = new Assessment(full, unknown, candidate, Optional.empty())
                .findings()
                .checks();
        return new Findings(List.of(), checks, Map.of());
    }

    /** For an error to which the reduction's bound does not refer. */
    Findings withoutBound() {
        return findings(OptionalDouble.empty());
    }

    private Findings findings(OptionalDouble claimed) {
        List<Measure> errors = new ArrayList<>();
        List<Check> checks = new ArrayList<>(List.of(stability()));
        Map<String, Object> details = new LinkedHashMap<>();
        if (error.isPresent()) {
            PeakSearch.Peak peak = error.get().peak();
            errors.add(new Measure("hinf", "H-infinity error", peak.gain()));
            if (norm.peak().gain() > norm.rounding()) {
                errors.add(new Measure(
                        "hinf_relative",
                        "Relative error",
                        peak.gain() / norm.peak().gain()));
            }
            if (Double.isFinite(frequency(peak))) {
                details.put("hinf_frequency", frequency(peak));
            }
            if (Double.isFinite(peak.tolerance())) {
                details.put("hinf_tolerance", peak.tolerance());
            }
            claimed.ifPresent(bound -> checks.add(errorBound(error.get(), bound)));
        } else if (candidate.system().isStable() && !candidate.comparable()) {
            String statement = "The full model has " + persistent(full) + " and the reduced model has none, so their"
                    + " outputs drift apart without limit and there is no finite error.";
            checks.add(new Check("unstable_part", "Unstable part", false, statement));
        }
        details.put("hinf_norm", norm.peak().gain());
        details.put("stable", candidate.system().isStable());
        return new Findings(errors, checks, details);
    }

    private Check stability() {
        SplitSystem reduced = candidate.system();
        String statement;
        if (reduced.poles().isEmpty()) {
            statement = "The reduced model is a static gain, with no poles.";
        } else if (reduced.isStable()) {
            statement = "Every pole of the reduced model decays; " + extreme(reduced) + ".";
        } else if (candidate.comparable()) {
            statement = "The reduced model keeps the full model's " + persistent(reduced)
                    + " and adds no other. The errors compare the stable parts.";
        } else {
            statement = "The reduced model has " + persistent(reduced)
                    + (full.isStable()
                            ? ", although the full model is stable"
                            : ", and this part differs from the full model's, which has " + persistent(full))
                    + ". There is no finite error.";
        }
        return new Check("stability", "Stability", reduced.isStable() || candidate.comparable(), statement);
    }

    private Check errorBound(Measurement measurement, double bound) {
        Reduction reduction = candidate.reduction();
        double[] values = reduction.singularValues();
        int kept = reduction.model().order() - reduction.unrankedStates();
        double least = kept >= 0 && kept < values.length ? values[kept] : 0;
        PeakSearch.Peak peak = measurement.peak();
        double rounding = measurement.rounding();
        boolean tooLarge = peak.gain() > bound + rounding;
        boolean tooSmall = peak.gain() * (1 + peak.tolerance()) + rounding < least;

        String subject = "The largest error, " + brief(peak.gain()) + " " + place(peak) + ", ";
        String floor = "the first discarded singular value, " + brief(least);
        String statement;
        if (tooLarge) {
            statement = subject + "exceeds the bound " + brief(bound) + " by " + brief(peak.gain() - bound)
                    + ", more than the rounding level " + brief(rounding) + ".";
        } else if (tooSmall) {
            statement = subject + "lies below " + floor + ", by more than the rounding level " + brief(rounding)
                    + ". No model of this order can do that, so the singular values and the bound are wrong.";
        } else {
            String range =
                    (least > 0 ? "lies between " + floor + ", and" : "stays within") + " the bound " + brief(bound);
            boolean strictly = peak.gain() >= least && peak.gain() <= bound;
            if (peak.gain() > rounding) {
                statement = subject + range + (strictly ? "." : ", up to the rounding level " + brief(rounding) + ".");
            } else {
                statement = "The largest error, " + brief(peak.gain()) + ", is below the rounding level "
                        + brief(rounding)
                        + ", so it may be rounding alone. "
                        + (strictly ? "It " + range : "At this level it cannot be held to the bound " + brief(bound))
                        + ".";
            }
        }
        return new Check("error_bound", "Error bound", !tooLarge && !tooSmall, statement);
    }

    private double frequency(PeakSearch.Peak peak) {
        return full.domain().frequency(peak.abscissa());
    }

    private String place(PeakSearch.Peak peak) {
        if (Double.isInfinite(peak.abscissa())) {
            return full.domain().isDiscrete() ? "at the Nyquist frequency" : "at infinite frequency";
        }
        return "at " + Hertz.of(frequency(peak));
    }

    private static String persistent(SplitSystem system) {
        int count = system.persistent().order();
        return count + (count == 1 ? " pole that does" : " poles that do")
                + (growth(system) < (system.domain().isDiscrete() ? 1 : 0)
                        ? " not decay beyond doubt ("
                        : " not decay (")
                + extreme(system) + ")";
    }

    private static double growth(SplitSystem system) {
        return system.poles().stream()
                .mapToDouble(system.domain()::growth)
                .max()
                .orElseThrow();
    }

    private static String extreme(SplitSystem system) {
        double growth = growth(system);
        if (!system.domain().isDiscrete()) {
            return "the largest real part is " + brief(growth);
        }
        boolean nearOne = growth != 1 && Math.abs(growth - 1) < 0.01;
        return "the largest modulus is "
                + (nearOne ? (growth < 1 ? "1 - " : "1 + ") + brief(Math.abs(growth - 1)) : brief(growth));
    }

    /** Three significant digits: 0.0123, 4.56e-7. */
    static String brief(double value) {
        double size = Math.abs(value);
        String text = String.format(Locale.ROOT, size < 0.01 ? "%.2e" : "%.3g", value);
        return size == 0 ? "0" : text.replace("e+", "e").replace("e0", "e").replace("e-0", "e-");
    }
}
