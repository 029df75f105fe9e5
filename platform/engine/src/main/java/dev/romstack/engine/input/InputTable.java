package dev.romstack.engine.input;

import dev.romstack.api.InputException;
import dev.romstack.api.io.TableReader;
import dev.romstack.engine.text.Numbers;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Decides what the columns of an input's table mean: times and values or, for a discrete model, one sample a row. */
final class InputTable {
    /** Such names count only where none is plainly the time's: T may be a temperature. */
    private static final Pattern MAYBE_TIME = Pattern.compile("(?i)(t|time)([\\W_].*)?");

    /** Fewer names than in a table of snapshots, since an input may well be called step. */
    private static final String ROW_NUMBER = "(?i)|index|idx|row|Unnamed: 0";

    private static final String SAMPLE_NUMBER = ROW_NUMBER + "|k|n|sample|step";

    private final Path file;
    private final NumberTable table;
    private final OptionalDouble sampleTime;
    private final OptionalInt namedTime;

    /** The sample time is the model's, if that is discrete. */
    InputTable(Path file, OptionalDouble sampleTime) {
        this.file = file;
        this.table = NumberTable.of(file);
        this.sampleTime = sampleTime;
        this.namedTime = find(TableReader.TIME_NAME);
    }

    /** The number of channels, if every column that may be an input is one. */
    int mostChannels() {
        return namedTime.isPresent() || numbersSamples() ? fewestChannels() : table.columns;
    }

    /**
     * The table as an input.
     *
     * @param allNeeded whether the model has an input for every column that may be one
     */
    TableInput read(boolean allNeeded, Consumer<String> warn) {
        if (numbersSamples()) {
            return samples(1);
        }
        if (table.columns == 1 && namedTime.isPresent()) {
            throw new InputException(file + " has only a column of times. Add one column per input.");
        }
        if (table.columns == 1 && sampleTime.isEmpty()) {
            throw new InputException(file + " has a single column, so it gives no times. Only a discrete-time model "
                    + "takes one sample per row. Add a first column with the time of each value.");
        }
        if (table.columns == 1) {
            return samples(0);
        }
        int time = timeColumn();
        if (sampleTime.isPresent() && namedTime.isEmpty()) {
            if (allNeeded) {
                refuseIfTimes(time);
                return samples(0);
            }
            if (counts(time)
                    && sampleTime.getAsDouble() != 1
                    && find(MAYBE_TIME).isEmpty()) {
                warn.accept("The first column of " + file + " is read as the time, but it may number the samples, "
                        + "which are " + Numbers.brief(sampleTime.getAsDouble())
                        + " apart. Head it t for times, or k for sample numbers.");
            }
        }
        return timed(time);
    }

    private TableInput timed(int timeColumn) {
        double[] times = table.column(timeColumn);
        for (int row = 1; row < times.length; row++) {
            if (times[row] < times[row - 1] || (row > 1 && times[row] == times[row - 2])) {
                throw new InputException(file + ", line " + table.lines[row] + ": the time " + times[row] + " follows "
                        + times[row - 1] + ". Times must increase; one may stand twice, for a jump."
                        + (namedTime.isEmpty() && sampleTime.isEmpty()
                                ? " A continuous-time model needs a column of times."
                                : ""));
            }
        }
        return TableInput.interpolated(
                times,
                IntStream.range(numbersRows() ? 1 : 0, table.columns)
                        .filter(column -> column != timeColumn)
                        .mapToObj(table::column)
                        .toArray(double[][]::new));
    }

    private TableInput samples(int firstColumn) {
        return TableInput.sampled(
                sampleTime.orElseThrow(),
                IntStream.range(firstColumn, table.columns)
                        .mapToObj(table::column)
                        .toArray(double[][]::new));
    }

    private void refuseIfTimes(int column) {
        double[] values = table.column(column);
        boolean rises = values[values.length - 1] > values[0]
                && IntStream.range(1, values.length).allMatch(row -> values[row] >= values[row - 1])
                && IntStream.range(2, values.length).allMatch(row -> values[row] > values[row - 2]);
        if (rises && (table.header.isEmpty() || find(MAYBE_TIME).isPresent())) {
            throw new InputException(file + ": column " + (column + 1) + " increases, so it may be the time, with an "
                    + "input missing, or an input itself. Name the columns in a first line: t for the time, and u1, "
                    + "u2 and so on for inputs.");
        }
    }

    private int fewestChannels() {
        return table.columns - (numbersRows() ? 2 : 1);
    }

    private int timeColumn() {
        return namedTime.orElseGet(() -> find(MAYBE_TIME).orElse(0));
    }

    /** Spreadsheets and pandas number the rows in a column before the time. */
    private boolean numbersRows() {
        return timeColumn() == 1 && table.columns > 2 && table.header.get(0).matches(ROW_NUMBER);
    }

    private boolean numbersSamples() {
        return sampleTime.isPresent()
                && find(MAYBE_TIME).isEmpty()
                && namedTime.isEmpty()
                && table.header.size() > 1
                && table.header.get(0).matches(SAMPLE_NUMBER)
                && counts(0);
    }

    /** Whether a column counts the rows, from 0 or 1. */
    private boolean counts(int column) {
        double[] values = table.column(column);
        return (values[0] == 0 || values[0] == 1)
                && IntStream.range(0, values.length).allMatch(row -> values[row] == values[0] + row);
    }

    private OptionalInt find(Pattern name) {
        return IntStream.range(0, table.header.size())
                .filter(column -> name.matcher(table.header.get(column)).matches())
                .findFirst();
    }
}
