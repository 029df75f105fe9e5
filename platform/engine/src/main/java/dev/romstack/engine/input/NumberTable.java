package dev.romstack.engine.input;

import dev.romstack.api.InputException;
import dev.romstack.api.Memory;
import dev.romstack.api.io.NumberParser;
import dev.romstack.api.io.TableReader;
import dev.romstack.api.io.TextInput;
import dev.romstack.engine.files.FileProblems;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A table of finite numbers, held in memory. */
final class NumberTable {
    private static final int CELLS_PER_CHECK = 1 << 14;

    /** A value is held while it is collected, in an array, and in its column. */
    private static final int BYTES_PER_CELL = 4 * Double.BYTES;

    final List<String> header;
    final int columns;

    /** Row by row. */
    final double[] values;

    /** The line in the file of each row. */
    final int[] lines;

    private NumberTable(Path file, boolean hasTimes) {
        IntStream.Builder rows = IntStream.builder();
        DoubleStream.Builder cells = DoubleStream.builder();
        try (InputStream bytes = Files.newInputStream(file);
                BufferedReader text = TextInput.reader(TextInput.unzipped(bytes))) {
            TableReader table = new TableReader(file.toString(), text, hasTimes, new NumberParser());
            header = table.header();
            columns = table.columns();
            long count = 0;
            double previous = Double.NEGATIVE_INFINITY;
            boolean firstRises = columns > 1;
            for (double[] row = new double[columns]; table.next(); rows.add(table.line())) {
                table.read(row);
                firstRises &= row[0] > previous;
                previous = row[0];
                for (double value : row) {
                    if (!Double.isFinite(value)) {
                        throw new InputException(file + ", line " + table.line() + ": " + value
                                + " is not a finite number. Fill in or remove the row.");
                    }
                    if (++count % CELLS_PER_CHECK == 0) {
                        Memory.require(
                                (double) BYTES_PER_CELL * count, file + " up to line " + table.line(), "Thin it out.");
                    }
                    cells.add(value);
                }
            }
            // Values that do not rise, under a name such as f or w, are samples of an input.
            if (firstRises && table.frequencyHeading().isPresent()) {
                throw new InputException(
                        file + ": the heading " + table.frequencyHeading().get()
                                + " shows data over frequency, but an input is a signal over time. Transform it to the time "
                                + "domain or, if it is one already, head the times t and the inputs u1, u2 and so on.");
            }
        } catch (IOException e) {
            throw FileProblems.reading(file, e);
        }
        values = cells.build().toArray();
        lines = rows.build().toArray();
    }

    /** Reads a table of two or more columns or, if it has no such row, of one. */
    static NumberTable of(Path file) {
        NumberTable wide = new NumberTable(file, true);
        NumberTable table = wide.columns > 0 ? wide : new NumberTable(file, false);
        if (table.columns == 0) {
            throw new InputException(
                    file + " has no row of numbers. Save it as CSV text: the time, then one column per input.");
        }
        return table;
    }

    double[] column(int column) {
        return IntStream.range(0, lines.length)
                .mapToDouble(row -> values[row * columns + column])
                .toArray();
    }
}
