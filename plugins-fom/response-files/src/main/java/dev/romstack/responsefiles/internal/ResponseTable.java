package dev.romstack.responsefiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.ImpulseResponses;
import dev.romstack.api.InputException;
import dev.romstack.api.Memory;
import dev.romstack.api.io.NumberParser;
import dev.romstack.api.io.TableReader;
import dev.romstack.api.io.TextInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/** Reads a measured response from a text table. It goes to the text, since a dataset has lost lines and header. */
final class ResponseTable {
    private static final int CELLS_PER_REPORT = 1 << 14;

    /** A value is held while it is collected, in an array, and in the response. */
    private static final int BYTES_PER_CELL = 4 * Double.BYTES;

    private ResponseTable() {}

    static ImpulseResponses.Measured read(ResponseOptions options, Context context) {
        Path file = options.file();
        try (InputStream bytes = Files.newInputStream(file);
                InputStream text = TextInput.unzipped(bytes)) {
            return read(
                    new TableReader(file.toString(), TextInput.reader(text), false, new NumberParser()),
                    options,
                    context);
        } catch (IOException e) {
            throw new InputException(file + ": it cannot be read (" + e + "). Save or copy the file again.", e);
        }
    }

    private static ImpulseResponses.Measured read(TableReader table, ResponseOptions options, Context context)
            throws IOException {
        String file = options.file().toString();
        table.frequencyHeading().ifPresent(heading -> {
            throw new InputException(file + ": the heading " + heading + " shows a response over frequency, but a "
                    + "table must hold an impulse response over time. " + FrequencyData.REMEDY
                    + " If the rows are times after all, head their column t.");
        });
        TableColumns columns = TableColumns.of(table.header(), table.columns(), options, context);
        IntStream.Builder lines = IntStream.builder();
        DoubleStream.Builder clock = DoubleStream.builder();
        DoubleStream.Builder cells = DoubleStream.builder();
        double[] row = new double[table.columns()];
        for (long count = 0; table.next(); count++) {
            if (count % (1 + CELLS_PER_REPORT / row.length) == 0) {
                context.progress("Reading the response", 0);
                Memory.require(
                        (double) BYTES_PER_CELL * count * row.length,
                        file + " up to line " + table.line(),
                        "Thin it out.");
            }
            table.read(row);
            lines.add(table.line());
            clock.add(row[columns.time]);
            for (int column : columns.responses) {
                cells.add(row[column]);
            }
        }
        int[] lineOf = lines.build().toArray();
        IntFunction<String> place = sample -> file + ", line " + lineOf[sample];
        double[] times = clock.build().toArray();
        Clock.requireIncreasing(
                times,
                place,
                " They are read from column " + (columns.time + 1)
                        + ". If the table holds snapshots, use romstack pod.");
        int channels = columns.responses.length;
        return new Measurement(
                        file,
                        place,
                        times,
                        new DenseMatrix(channels, times.length, cells.build().toArray(), false))
                .after(options.impulseTime(), new DenseMatrix(channels / columns.inputs, columns.inputs), context);
    }
}
