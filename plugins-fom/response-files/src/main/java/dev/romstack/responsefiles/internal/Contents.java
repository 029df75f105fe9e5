package dev.romstack.responsefiles.internal;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** What the names of a file's variables say about it. */
record Contents(List<String> names) {
    private static final String PRIMAL = "primal(_\\d+)?";
    private static final String ADJOINT = "adjoint(_\\d+)?";
    private static final Pattern FREQUENCIES =
            Pattern.compile("(?i)(f|w|wout|omegas?|freq\\p{L}*)(_?([kmg]?hz|rad\\w*))?|[kmg]?hz");
    private static final String RESPONSE =
            "[ghy]|frf|resp(onse)?|responsedata|mag\\w*|gain\\w*|phase\\w*|real|imag|re|im";

    /** The format of tables lists {@code table} first, and {@code rest} if there are several columns of data. */
    boolean isTable() {
        return names.indexOf("table") == 0 && (names.contains("rest") || !hasMatrix("[BF]") || !hasMatrix("[ACK]"));
    }

    boolean hasRuns() {
        return has(PRIMAL) || has(ADJOINT);
    }

    /** Leaves a file to the reader of matrices if that may find a model in it, or can say which matrix is missing. */
    boolean suggestResponses() {
        if (isTable()) {
            return true;
        }
        if (has(PRIMAL) && has(ADJOINT)) {
            return !(hasMatrix("A") && hasMatrix("B") && hasMatrix("C"))
                    && !(hasMatrix("M") && hasMatrix("K") && hasMatrix("[BF]"));
        }
        if (hasRuns()) {
            return !hasMatrix("[BCF]");
        }
        boolean response =
                (has("d?t") && has("[hy]")) || (frequencies().isPresent() && has(RESPONSE) && !has("t|times?"));
        return response && !hasMatrix("[ABCK]") && !has("u|snapshots?");
    }

    /** The variable whose name says that it holds frequencies. */
    Optional<String> frequencies() {
        return names.stream().filter(FREQUENCIES.asMatchPredicate()).findFirst();
    }

    private boolean has(String name) {
        return names.stream().anyMatch(Pattern.compile("(?i)" + name).asMatchPredicate());
    }

    /** A model's matrices may lie in a struct. */
    private boolean hasMatrix(String name) {
        return has("(.*[./])?" + name);
    }
}
