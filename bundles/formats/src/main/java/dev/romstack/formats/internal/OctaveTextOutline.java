package dev.romstack.formats.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the values in a file of Octave's text format, each a few lines {@code # key: value} and then its data. */
final class OctaveTextOutline {
    private static final int END = -1;
    private static final int LONGEST_HEADER = 2048;
    private static final Pattern HEADER = Pattern.compile("(?s)# (\\w++):(.*+)");
    private static final Set<String> KEYS = Set.of("type", "rows", "columns", "nnz", "length", "size", "orient");

    /** One value. The members of a struct or cell follow as values of their own. */
    static final class Value {
        final String name;
        final Map<String, String> header = new HashMap<>();

        /** The line under {@code # ndims}; empty if the header gives rows and columns, or nothing. */
        String dimensions = "";

        /** The byte and the line at which the data start, and how many words they have. */
        long start;

        long line;
        long words;

        private Value(String name) {
            this.name = name;
        }

        String type() {
            return header.getOrDefault("type", "").replaceFirst("^global ", "");
        }

        long number(Place place, String key) {
            String text = header.get(key);
            if (text == null) {
                throw place.damaged("a header lacks its " + key);
            }
            return whole(place, text);
        }

        static long whole(Place place, String text) {
            if (!text.matches("\\d{1,18}")) {
                throw place.damaged("'" + Place.shown(text) + "' stands where a size must");
            }
            return Long.parseLong(text);
        }
    }

    private final Place file;
    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    private int next;
    private int limit;
    private long position;
    private long line = 1;
    private Optional<Value> following = Optional.empty();

    OctaveTextOutline(Place file, InputStream in) throws IOException {
        this.file = file;
        this.in = in;
        // An editor may have added a byte-order mark.
        while (peek() > 0x7F) {
            take();
        }
        readUpToName(new Value(""));
    }

    Optional<Value> next() throws IOException {
        Optional<Value> current = following;
        following = Optional.empty();
        if (current.isPresent()) {
            readUpToName(current.get());
        }
        return current;
    }

    private void readUpToName(Value value) throws IOException {
        while (peek() != END) {
            if (peek() != '#') {
                value.words += countWords();
                continue;
            }
            Matcher header = HEADER.matcher(readLine());
            String key = header.matches() ? header.group(1) : "";
            if (key.equals("name")) {
                following = Optional.of(new Value(header.group(2).strip()));
                return;
            } else if (key.equals("ndims")) {
                value.dimensions = readLine().strip();
            } else if (KEYS.contains(key)) {
                value.header.put(key, header.group(2).strip());
            }
            if (key.equals("length") && value.type().endsWith("string")) {
                // Text may hold lines that look like headers.
                for (long left = value.number(file, key); left > 0; left--) {
                    take();
                }
            }
            if (value.words == 0) {
                value.start = position;
                value.line = line;
            }
        }
    }

    private long countWords() throws IOException {
        long words = 0;
        boolean inWord = false;
        for (int c = take(); !endsLine(c); c = take()) {
            words += c > ' ' && !inWord ? 1 : 0;
            inWord = c > ' ';
        }
        return words;
    }

    private String readLine() throws IOException {
        StringBuilder text = new StringBuilder();
        for (int c = take(); !endsLine(c); c = take()) {
            if (text.length() < LONGEST_HEADER) {
                text.append((char) c);
            }
        }
        return text.toString();
    }

    private boolean endsLine(int c) throws IOException {
        return c == '\n' || (c == '\r' && peek() != '\n');
    }

    /** Octave ends every line, so a file that stops within one was cut. */
    private int take() throws IOException {
        int c = peek();
        if (c == END) {
            throw file.truncated();
        }
        next++;
        position++;
        line += endsLine(c) ? 1 : 0;
        return c;
    }

    private int peek() throws IOException {
        if (next == limit) {
            next = 0;
            limit = Math.max(0, in.read(buffer));
        }
        return next < limit ? buffer[next] & 0xFF : END;
    }
}
