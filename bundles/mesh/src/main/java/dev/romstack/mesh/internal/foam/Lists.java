package dev.romstack.mesh.internal.foam;

import dev.romstack.api.InputException;
import dev.romstack.api.Memory;
import dev.romstack.mesh.internal.Characters;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads lists: {@code N(a b ...)} in text or binary, {@code N{a}} for equal entries, and {@code (a b ...)}. */
final class Lists {
    /** The length of a list that does not state it. */
    static final int UNSTATED = -1;

    private static final int MAX_LENGTH = Integer.MAX_VALUE - 16;
    private static final int CHUNK = 1 << 16;

    private final FoamFile file;
    private final Tokens tokens;
    private final int labelBytes;
    private final int scalarBytes;
    private final ByteBuffer chunk;

    Lists(FoamFile file) {
        this.file = file;
        tokens = file.tokens;
        labelBytes = bytesOf("label", 4, 8);
        scalarBytes = bytesOf("scalar", 8, 4);
        chunk = ByteBuffer.allocate(file.characters.isBinary() ? CHUNK : 0)
                .order(file.architecture().contains("MSB") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    /** Reads the length that precedes a list, if it does. */
    long statedLength() throws IOException {
        return tokens.peek() == '(' ? UNSTATED : tokens.whole();
    }

    /** Reads the length of a list for which memory is about to be allocated, with this many numbers in an entry. */
    int length(int width) throws IOException {
        long length = tokens.whole();
        // Short lists of equal entries may be longer than their file.
        if ((double) length * width > Math.max(CHUNK, file.characters.capacity())) {
            throw tokens.refuse("the list claims " + length + " entries, more than the file can hold. "
                    + "Correct the count, or copy the file again if it was cut short.");
        }
        if (length * width > MAX_LENGTH) {
            throw tokens.refuse("the list has " + length + " entries, but the limit is " + MAX_LENGTH / width
                    + ". Use a smaller mesh.");
        }
        if (length > CHUNK) {
            Memory.require(8.0 * length * width, tokens.place() + ": a list of " + length + " entries", "");
        }
        return (int) length;
    }

    /** Reads a list of counts or indices, with its length. */
    int[] labels() throws IOException {
        int[] labels = new int[length(1)];
        labels(labels, 0, labels.length);
        return labels;
    }

    /** Reads what follows the length. */
    void labels(int[] target, int start, int length) throws IOException {
        if (tokens.accept('{')) {
            Arrays.fill(target, start, start + length, label(tokens.whole()));
            tokens.expect('}', "after the list's value");
        } else if (open(length)) {
            for (int i = 0; i < length; i++) {
                if (file.characters.isBinary()) {
                    fetch(length - i, labelBytes, i == 0);
                    target[start + i] = label(labelBytes == 4 ? chunk.getInt() : chunk.getLong());
                } else {
                    requireEntry(i, length);
                    target[start + i] = label(tokens.whole());
                }
            }
            close(length);
        }
    }

    /** Reads what follows the length. An entry is a number, or {@code width} of them in parentheses. */
    void numbers(double[] target, int start, int length, int width) throws IOException {
        if (tokens.accept('{')) {
            for (int i = 0; i < length; i++) {
                if (i == 0) {
                    entry(target, start, width);
                }
                System.arraycopy(target, start, target, start + i * width, width);
            }
            tokens.expect('}', "after the list's value");
        } else if (open(length)) {
            if (file.characters.isBinary()) {
                int count = length * width;
                for (int i = 0; i < count; i++) {
                    fetch(count - i, scalarBytes, i == 0);
                    target[start + i] = scalarBytes == 8 ? chunk.getDouble() : chunk.getFloat();
                }
            } else {
                for (int i = 0; i < length; i++) {
                    requireEntry(i, length);
                    entry(target, start + i * width, width);
                }
            }
            close(length);
        }
    }

    /** Passes a list of numbers in a binary file, given its type such as {@code List<vector>}. Other lists are text. */
    void skipBinary(String type) throws IOException {
        int entryBytes =
                switch (type) {
                    case "List<bool>" -> 1;
                    case "List<label>" -> labelBytes;
                    case "List<scalar>", "List<sphericalTensor>" -> scalarBytes;
                    case "List<vector>" -> 3 * scalarBytes;
                    case "List<symmTensor>" -> 6 * scalarBytes;
                    case "List<tensor>" -> 9 * scalarBytes;
                    default -> 0;
                };
        if (entryBytes == 0 || tokens.peek() == '(') {
            return;
        }
        int length = length(1);
        if (tokens.accept('(')) {
            for (long left = (long) length * entryBytes; left > 0; left -= CHUNK) {
                tokens.readBytes(chunk.array(), (int) Math.min(left, CHUNK));
            }
            close(length);
        }
    }

    /** Refuses a list in text that ends after this many entries. */
    void requireEntry(int done, int length) throws IOException {
        if (tokens.peek() == ')') {
            throw tokens.refuse("the list ends after " + done + " of " + length + " entries. Restore the rest.");
        }
    }

    void close(int length) throws IOException {
        if (tokens.accept(')')) {
            return;
        }
        if (tokens.peek() == Characters.END) {
            throw tokens.refuse(Tokens.TRUNCATED);
        }
        throw tokens.refuse("the list does not end after its " + length + " entries. "
                + (file.characters.isBinary()
                        ? "Check that 'arch' in the header gives the sizes of labels and scalars, and that the file "
                                + "was not copied as text."
                        : "Correct the count or the entries."));
    }

    /** False for an empty list without parentheses, as binary files have it. */
    private boolean open(int length) throws IOException {
        if (length == 0) {
            return tokens.accept('(');
        }
        tokens.expect('(', "at the start of the list");
        return true;
    }

    private void entry(double[] target, int start, int width) throws IOException {
        if (width == 1) {
            target[start] = tokens.number();
            return;
        }
        tokens.expect('(', "before the components");
        for (int k = 0; k < width; k++) {
            target[start + k] = tokens.number();
        }
        tokens.expect(')', "after the last component");
    }

    private void fetch(int remaining, int size, boolean first) throws IOException {
        if (first || !chunk.hasRemaining()) {
            int bytes = Math.min(remaining, CHUNK / size) * size;
            tokens.readBytes(chunk.array(), bytes);
            chunk.clear().limit(bytes);
        }
    }

    private int label(long value) {
        if (value < 0 || value > MAX_LENGTH) {
            throw damagedLabel(value);
        }
        return (int) value;
    }

    private InputException damagedLabel(long value) {
        return tokens.refuse("the index " + value + " is not between 0 and " + MAX_LENGTH + ". "
                + (file.characters.isBinary() ? "Check 'arch' in the header." : "Correct it."));
    }

    private int bytesOf(String kind, int usual, int unusual) {
        Matcher bits = Pattern.compile(kind + "=(\\d+)").matcher(file.architecture());
        if (!file.characters.isBinary()) {
            return usual;
        }
        if (!bits.find()) {
            return file.guessBytes(usual, unusual);
        }
        return switch (bits.group(1)) {
            case "32" -> 4;
            case "64" -> 8;
            default ->
                throw tokens.refuse(Tokens.shown(bits.group()) + " in the header is neither 32 nor 64 bits. "
                        + "Convert the case to ASCII with foamFormatConvert.");
        };
    }
}
