package dev.romstack.responsefiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.io.TableReader;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Which column of a table holds the time, and which each pair of output and input. */
final class TableColumns {
    private static final Pattern PAIR =
            Pattern.compile("(?i)(?:y|out|output)_?(\\d{1,6})\\W*_?(?:u|in|input)_?(\\d{1,6})(\\W.*)?");
    private static final Pattern INPUT = Pattern.compile("(?i)(u|in|input)_?\\d*(\\W.*)?");

    final int time;
    final int inputs;

    /** The column of each response, with the outputs varying fastest. */
    final int[] responses;

    private TableColumns(int time, int inputs, int[] responses) {
        this.time = time;
        this.inputs = inputs;
        this.responses = responses;
    }

    static TableColumns of(List<String> header, int width, ResponseOptions options, Context context) {
        String file = options.file().toString();
        // Spreadsheets and pandas number the rows in a column before the time.
        int start = width > 2 && !header.isEmpty() && matches(TableReader.INDEX_NAME, header.get(0)) ? 1 : 0;
        int[] named = IntStream.range(0, header.size())
                .filter(column -> matches(TableReader.TIME_NAME, header.get(column)))
                .toArray();
        if (named.length > 1) {
            throw new InputException(file + ": columns " + (named[0] + 1) + " and " + (named[1] + 1)
                    + " both hold times. Keep one, which all responses share.");
        }
        int time = named.length > 0 ? named[0] : start;
        int[] columns =
                IntStream.range(start, width).filter(column -> column != time).toArray();
        if (columns.length == 0) {
            throw new InputException(file + ": the table has only one column. An impulse response needs the time in "
                    + "the first, then one for each pair of output and input.");
        }
        List<String> names = header.isEmpty()
                ? List.of()
                : Arrays.stream(columns).mapToObj(header::get).toList();
        if (names.stream().anyMatch(name -> matches(PAIR, name))) {
            return byPairs(time, columns, names, options);
        }
        names.stream()
                .filter(name -> names.size() > 1 && matches(INPUT, name))
                .findFirst()
                .ifPresent(name -> context.warn(
                        file + ": the column " + name + " is read as a response. If it holds the input, remove it."));
        return new TableColumns(time, Measurement.inputs(file, columns.length, options), columns);
    }

    /** Names such as y1_u2 may stand in any order, and count from any number. */
    private static TableColumns byPairs(int time, int[] columns, List<String> names, ResponseOptions options) {
        List<Matcher> pairs =
                names.stream().map(PAIR::matcher).filter(Matcher::matches).toList();
        int[] outputs = numbers(pairs, 1);
        int[] inputs = numbers(pairs, 2);
        int[] places = pairs.stream()
                .mapToInt(pair -> rank(outputs, pair, 1) + rank(inputs, pair, 2) * outputs.length)
                .toArray();
        if ((long) outputs.length * inputs.length != columns.length
                || Arrays.stream(places).distinct().count() != columns.length) {
            throw new InputException(options.file() + ": the header names the outputs " + Arrays.toString(outputs)
                    + " and the inputs " + Arrays.toString(inputs) + ", but its " + columns.length
                    + " response columns "
                    + "are not one for each pair. Name each like y1_u2, once, and remove any other.");
        }
        Measurement.requireInputs(options.file().toString(), inputs.length, options);
        int[] responses = new int[columns.length];
        for (int k = 0; k < columns.length; k++) {
            responses[places[k]] = columns[k];
        }
        return new TableColumns(time, inputs.length, responses);
    }

    private static int[] numbers(List<Matcher> pairs, int group) {
        return pairs.stream()
                .mapToInt(pair -> Integer.parseInt(pair.group(group)))
                .distinct()
                .sorted()
                .toArray();
    }

    private static int rank(int[] numbers, Matcher pair, int group) {
        return Arrays.binarySearch(numbers, Integer.parseInt(pair.group(group)));
    }

    private static boolean matches(Pattern pattern, String name) {
        return pattern.matcher(name).matches();
    }
}
