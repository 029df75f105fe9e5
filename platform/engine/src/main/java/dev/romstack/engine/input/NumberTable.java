package dev.romstack.engine.input;

import dev.romstack.api.InputException;
import dev.romstack.api.Memory;
import dev.romstack.api.io.TableReader;
import dev.romstack.api.io.TextInput;
import dev.romstack.engine.files.FileProblems;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A table of finite numbers with a column of times, held in memory. */
final class NumberTable {
    static final Pattern TIME = Pattern.compile("(?i)(t|time)([\\W_].*)?");
    private static final int BYTES_PER_CHARACTER = 16;

    final List<String> header;
    final int columns;

    /** Row by row. */
    final double[] values;

    /** The line in the file of each row. */
    final int[] lines;

    NumberTable(Path file) {
        IntStream.Builder rows = IntStream.builder();
        DoubleStream.Builder cells = DoubleStream.builder();
        try (BufferedReader text = TextInput.reader(Files.newInputStream(file))) {
            Memory.require(
                    (double) Files.size(file) * BYTES_PER_CHARACTER, "Reading the table " + file, "Thin it out.");
            TableReader table = new TableReader(file.toString(), text, true, Double::parseDouble);
            header = table.header();
            columns = table.columns();
            for (double[] row = new double[columns]; table.next(); rows.add(table.line())) {
                table.read(row);
                for (double value : row) {
                    if (!Double.isFinite(value)) {
                        throw new InputException(file + ", line " + table.line() + ": " + value
                                + " is not a finite number. Fill in or remove the row.");
                    }
                    cells.add(value);
                }
            }
        } catch (IOException e) {
            throw FileProblems.reading(file, e);
        }
        if (columns == 0) {
            throw new InputException(file
                    + " has no row of two or more numbers. Save it as CSV text: the time, then one column per input.");
        }
        values = cells.build().toArray();
        lines = rows.build().toArray();
    }
}
