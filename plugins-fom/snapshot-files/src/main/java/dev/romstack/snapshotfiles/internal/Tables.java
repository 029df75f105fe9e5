package dev.romstack.snapshotfiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.TableReader;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Keeps the columns of a text table that only label its rows from passing as data. */
final class Tables {
    private static final String FIRST = "first";
    private static final String REST = "rest";

    /** Fewer values rise too often by chance. */
    private static final int TELLING_ROWS = 4;

    private Tables() {}

    static Optional<String> timeColumn(List<String> names) {
        return names.stream().filter(TableReader.TIME_NAME.asMatchPredicate()).findFirst();
    }

    /** Refuses a first column that counts the rows, and warns of one that may hold times or positions. */
    static void checkColumns(Dataset dataset, Variable table, Context context) {
        List<String> names = dataset.names();
        if (!names.contains(REST) || timeColumn(names).isPresent()) {
            return;
        }
        Optional<String> position = names.stream()
                .filter(name -> name.matches("(?i)x(\\W.*)?|Points:0"))
                .findFirst();
        if (position.isPresent()) {
            context.warn(table.at() + ": the column " + position.get() + " is read as data. If it holds positions, "
                    + "remove it, or choose one column with --field NAME or all but the first with --field " + REST
                    + ".");
            return;
        }
        double[] first = Variable.named(dataset, table.at(), FIRST, context).values();
        if (first.length < TELLING_ROWS || IntStream.range(1, first.length).anyMatch(i -> !(first[i] > first[i - 1]))) {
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
}
