package dev.romstack.engine.run;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Names each step's method as briefly as tells it from the study's other methods. */
final class MethodLabels {
    private MethodLabels() {}

    /** The reducer's id, with the settings in which steps of that id differ. */
    static String of(ReductionStep step, List<ReductionStep> all) {
        String id = step.reducer().plugin().id();
        List<Map<String, Object>> siblings = all.stream()
                .filter(other -> other.reducer().plugin().id().equals(id))
                .map(ReductionStep::method)
                .toList();
        String differences = step.method().entrySet().stream()
                .filter(setting -> siblings.stream()
                        .anyMatch(other -> !Objects.equals(other.get(setting.getKey()), setting.getValue())))
                .map(setting -> setting.getKey() + " " + setting.getValue())
                .collect(Collectors.joining(", "));
        return differences.isEmpty() ? id : id + " (" + differences + ")";
    }
}
