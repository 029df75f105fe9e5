package dev.romstack.engine.registry;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Bundle versions: three numbers and an optional qualifier. */
final class Versions {
    /** By the numbers; then a release beats its snapshots and candidates, as in Maven. */
    static final Comparator<String> ASCENDING = Comparator.comparing(Versions::numbers, Arrays::compare)
            .thenComparing(version -> parts(version).size() < 4)
            .thenComparing(Comparator.naturalOrder());

    private Versions() {}

    /** Whether the wanted parts lead the version: 1.2 matches 1.2.7, but not 1.20.0. */
    static boolean matches(String version, String wanted) {
        return (version + ".").startsWith(wanted.replaceFirst("^(\\d+\\.\\d+\\.\\d+)-", "$1.") + ".");
    }

    private static int[] numbers(String version) {
        return parts(version).stream().limit(3).mapToInt(Integer::parseInt).toArray();
    }

    private static List<String> parts(String version) {
        return List.of(version.split("\\.", -1));
    }
}
