package dev.romstack.snapshotfiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.NumberParser;
import dev.romstack.api.io.TableReader;
import dev.romstack.api.io.TextInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Keeps the columns of a text table that only label its rows from passing as data. */
final class Tables {
    private static final String FIRST = "first";
    static final String REST = "rest";

    /** With a unit, T is plainly either the time or a temperature. */
    private static final String CAPITAL = "T";

    private static final Pattern POSITION = Pattern.compile("(?i)x(\\W.*)?|Points:0");

    /** Fewer values rise too often by chance. */
    private static final int TELLING_ROWS = 4;

    private Tables() {}

    static Optional<String> timeColumn(List<String> names) {
        return names.stream().filter(TableReader.TIME_NAME.asMatchPredicate()).findFirst();
    }

    /** T, if it stands first in a table without other times or positions, and increases. */
    static Optional<String> capitalTime(Dataset dataset, Reference file, Context context) {
        List<String> names = dataset.names();
        if (!mayHaveCapitalTime(names) || timeColumn(names).isPresent()) {
            return Optional.empty();
        }
        double[] values = Variable.named(dataset, file, CAPITAL, context).values();
        boolean first = Arrays.equals(
                values, Variable.named(dataset, file, FIRST, context).values());
        return first && values.length > 1 && increases(values) ? Optional.of(CAPITAL) : Optional.empty();
    }

    /** The choices of a field by which the user has said what to do with this column. */
    static Predicate<String> keepsOrDrops(String column) {
        return List.of(column, Role.TABLE, FIRST, REST)::contains;
    }

    /** For a table whose T is not its {@link #capitalTime}. */
    static void warnOfCapitalTime(Dataset dataset, Reference file, Context context) {
        if (mayHaveCapitalTime(dataset.names())) {
            context.warn(file + ": the column T is read as data, such as a temperature, since "
                    + timeColumn(dataset.names())
                            .map(time -> "the column " + time + " holds the times. If T is a time too, remove it.")
                            .orElse("a time would stand first and increase. If T is the time, head it t.")
                    + " To confirm that it is data, give --field " + Role.TABLE + ".");
        }
    }

    private static boolean mayHaveCapitalTime(List<String> names) {
        return names.indexOf(Role.TABLE) == 0
                && names.contains(CAPITAL)
                && names.contains(REST)
                && (timeColumn(names).isPresent() || names.stream().noneMatch(POSITION.asMatchPredicate()));
    }

    /** Refuses a first column that holds frequencies or counts the rows, and warns of one that may hold times or positions. */
    static void checkColumns(Dataset dataset, Variable table, Context context) {
        List<String> names = dataset.names();
        if (!names.contains(REST) || timeColumn(names).isPresent()) {
            return;
        }
        Optional<String> position =
                names.stream().filter(POSITION.asMatchPredicate()).findFirst();
        if (position.isPresent()) {
            context.warn(table.at() + ": the column " + position.get() + " is read as data. If it holds positions, "
                    + "remove it, or choose one column with --field NAME or all but the first with --field " + REST
                    + ".");
            return;
        }
        double[] first = Variable.named(dataset, table.at(), FIRST, context).values();
        // Sweeps run either way. Unordered values under a name such as omega or w are data.
        if (first.length > 2
                && (increases(first)
                        || increases(Arrays.stream(first).map(f -> -f).toArray()))) {
            refuseFrequencies(table.at());
        }
        if (first.length < TELLING_ROWS || !increases(first)) {
            return;
        }
        String remedy = " Leave it out with --field " + REST + " (for times, add --rows --times "
                + table.at().file().getFileName() + ":" + FIRST + "), or keep it with --field " + Role.TABLE + ".";
        if ((first[0] == 0 || first[0] == 1)
                && IntStream.range(0, first.length).allMatch(i -> first[i] == first[0] + i)) {
            throw table.at().refuse("the first column counts the rows, so it may be an index or a time." + remedy);
        }
        context.warn(table.at() + ": the first column is read as data, but it increases like a time or a position."
                + remedy);
    }

    /** It goes to the text, since a dataset has lost the titles and the units. */
    private static void refuseFrequencies(Reference table) {
        try (InputStream bytes = Files.newInputStream(table.file());
                InputStream text = TextInput.unzipped(bytes)) {
            new TableReader(table.toString(), TextInput.reader(text), false, new NumberParser())
                    .frequencyHeading()
                    .ifPresent(heading -> {
                        throw table.refuse("the heading " + heading + " shows data over frequency, not snapshots. To "
                                + "decompose it all the same, leave out the first column with --field " + REST
                                + " (and add --rows for one snapshot per row), or keep it with --field " + Role.TABLE
                                + ".");
                    });
        } catch (IOException e) {
            throw table.refuse("it cannot be read (" + e + "). Save or copy the file again.");
        }
    }

    private static boolean increases(double[] values) {
        return IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
    }
}
