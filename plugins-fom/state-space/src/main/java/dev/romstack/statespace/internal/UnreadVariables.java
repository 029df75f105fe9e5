package dev.romstack.statespace.internal;

import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Speaks up about variables that are not read although their names suggest that they belong to the model. */
record UnreadVariables(Scope scope, Messages messages) {
    /** Other usual names of each optional variable. A lower-case m is the number of inputs. */
    private static final Map<String, Pattern> SYNONYMS = Map.of(
            "E", Pattern.compile("M|(?i)mass(_?matrix)?"),
            "D", Pattern.compile("(?i)feed_?through"),
            "x0", Pattern.compile("(?i)x_0|x_?init"),
            "Ts", Pattern.compile("(?i)dt|t_s|t_?sam(p|ple)?|sampl(e|ing)_?(time|period)"));

    /** Warns of what may have been meant as an optional variable that the model lacks. */
    void warnOfStandIns(String name) {
        if (scope.members().contains(name)) {
            return;
        }
        Pattern synonyms = Objects.requireNonNull(SYNONYMS.get(name));
        String sampleTime = name.equals("Ts") ? ", or use --set model.ts=VALUE (0 for continuous time)" : "";
        Stream<String> inside =
                scope.members().stream().filter(synonyms.asMatchPredicate()).map(scope::qualified);
        Stream<String> outside =
                scope.outside().stream().filter(synonyms.asMatchPredicate().or(name::equals));
        Stream.concat(inside, outside)
                .forEach(variable ->
                        messages.warn(variable + " was not read, so " + consequence(name) + ". If it is the model's "
                                + name + ", save it as " + scope.qualified(name) + sampleTime + "."));
    }

    private static String consequence(String name) {
        return switch (name) {
            case "E" -> "the mass matrix is the identity";
            case "Ts" -> "the model is taken to be in continuous time";
            default -> name + " is zero";
        };
    }
}
