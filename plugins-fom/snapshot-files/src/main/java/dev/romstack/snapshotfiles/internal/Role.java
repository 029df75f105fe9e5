package dev.romstack.snapshotfiles.internal;

import dev.romstack.api.io.TableReader;
import java.util.List;
import java.util.regex.Pattern;

/** What a variable is for, and the names that usually say so. */
enum Role {
    SNAPSHOTS("snapshots", "--field NAME (model.field)", "table|(?i:snapshots?|snaps|snapshot_?matrix)"),
    MASS("mass matrix", "--mass FILE:NAME", "M|(?i:mass|mass_?matrix|(cell_?)?vol(umes?)?|(cell_?)?areas?)"),
    TIMES("times", "--times FILE:NAME", TableReader.TIME_NAME.pattern() + "|tt|ts|tspan|tout|t_eval");

    /** The names under which formats list the numbers of a file that has no names. */
    static final String ARRAY = "array";

    static final String TABLE = "table";

    private static final Pattern SYSTEM_MATRIX = Pattern.compile("(?i)[ABCK]");

    final String noun;
    final String option;
    private final Pattern usual;

    Role(String noun, String option, String usual) {
        this.noun = noun;
        this.option = option;
        this.usual = Pattern.compile(usual);
    }

    boolean isUsual(String name) {
        return usual.matcher(name).matches() || usual.matcher(leaf(name)).matches();
    }

    static boolean suggestSnapshots(List<String> names) {
        return (!names.isEmpty() && names.get(0).equals(TABLE))
                || (names.stream()
                                .noneMatch(name ->
                                        SYSTEM_MATRIX.matcher(leaf(name)).matches())
                        && (names.size() == 1
                                || names.stream().anyMatch(name -> SNAPSHOTS.isUsual(name) || TIMES.isUsual(name))));
    }

    /** A name without the structs or groups that hold it. */
    private static String leaf(String name) {
        return name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('/')) + 1);
    }
}
