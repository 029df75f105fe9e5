package dev.romstack.engine.study;

import dev.romstack.engine.options.Setting;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds a key that one command gives twice with different values, since only one of them can count. Scripts append a
 * --set to override an earlier one, so there the later counts, with a warning. Any other clash is refused.
 */
public final class Repetitions {
    /** The place of a value that a command supplies itself, and that the user may therefore replace. */
    private static final String SUPPLIED = "the command";

    private static final String SET = "--set ";

    /** A command cannot do without these, so a sweep may replace them. */
    private static final Set<String> REQUIRED = Set.of("model.use", "model.file", "reduce.use");

    private static final List<Set<String>> SIZES =
            List.of(Set.of("reduce.order", "reduce.tol"), Set.of("analysis.order", "analysis.tol"));

    private Repetitions() {}

    /** Whether the two say the same, as 1e-3 and 0.001 do, or a list and its text in brackets. */
    public static boolean sameValue(Setting one, Setting other) {
        List<Setting> first = one.elements();
        List<Setting> second = other.elements();
        return first.size() == second.size()
                && IntStream.range(0, first.size())
                        .allMatch(i ->
                                sameItem(first.get(i).value(), second.get(i).value()));
    }

    /** One warning for each --set that a later one overrides. */
    public static List<String> overridden(List<String> assignments) {
        List<String[]> given = assignments.stream()
                .map(text -> text.split("=", 2))
                .filter(parts -> parts.length == 2)
                .toList();
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i < given.size(); i++) {
            String key = given.get(i)[0].strip();
            Setting earlier = Setting.given(given.get(i)[1], SET + key);
            given.stream()
                    .skip(i + 1L)
                    .filter(later -> clash(key, earlier, later[0].strip(), Setting.given(later[1], SET))
                            .isPresent())
                    .findFirst()
                    .ifPresent(later -> warnings.add(SET + key + "=" + earlier.value() + " has no effect: a later "
                            + SET + later[0].strip() + " replaces it."));
        }
        return warnings;
    }

    /** Checks an argument against the earlier ones in the study. What a file gave may be replaced. */
    static void check(Study study, String dottedKey, Setting setting) {
        study.forEachSetting((key, earlier) -> {
            boolean replaceable = earlier.isFromFile()
                    || earlier.place().equals(SUPPLIED)
                    || (earlier.value() instanceof List<?> list && list.isEmpty())
                    || (earlier.place().startsWith(SET) && setting.place().startsWith(SET));
            clash(key, earlier, dottedKey, setting)
                    .filter(unused -> !replaceable)
                    .ifPresent(problem -> {
                        throw setting.problem(problem);
                    });
        });
    }

    private static Optional<String> clash(String earlierKey, Setting earlier, String key, Setting setting) {
        String first = withoutUse(earlierKey);
        String second = withoutUse(key);
        if (first.equals(second)) {
            return sameValue(earlier, setting)
                    ? Optional.empty()
                    : Optional.of(key + " is given twice, with different values: here and by " + earlier.place()
                            + ". Keep one.");
        }
        return !REQUIRED.contains(earlierKey) && (excludes(first, second) || excludes(second, first))
                ? Optional.of(key + " would replace " + earlierKey + ", which is given by " + earlier.place()
                        + ". Keep one of them.")
                : Optional.empty();
    }

    /** KEY and KEY.use are two ways to name a solver or a closure. */
    private static String withoutUse(String key) {
        return key.replaceFirst("^((?:sweep\\.)?+\\w+\\..+)\\.use$", "$1");
    }

    private static boolean excludes(String key, String other) {
        String subject = target(key);
        String otherSubject = target(other);
        if (subject.equals(otherSubject)) {
            // Two fields of one range complete each other; a value or a list stands alone.
            return !isRangeField(key);
        }
        return SIZES.contains(Set.of(subject, otherSubject));
    }

    /** The key that a key of [sweep] varies; any other key itself. */
    private static String target(String key) {
        return (isRangeField(key) ? key.substring(0, key.lastIndexOf('.')) : key).replaceFirst("^sweep\\.", "");
    }

    /** The step of solvers.integrator.step is an option, and no field of a range. */
    private static boolean isRangeField(String key) {
        return key.matches("sweep\\.(?!(solvers\\.\\w+|" + String.join("|", Study.TABLES) + ")\\.\\w+$).+\\.("
                + String.join("|", Study.RANGE_FIELDS) + ")");
    }

    private static boolean sameItem(Object one, Object other) {
        String first = one.toString().strip();
        String second = other.toString().strip();
        try {
            return first.equals(second) || new BigDecimal(first).compareTo(new BigDecimal(second)) == 0;
        } catch (NumberFormatException notNumbers) {
            return false;
        }
    }
}
