package dev.romstack.mesh.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.romstack.api.io.TextInput;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.function.Predicate;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** The content of a file, unzipped. Text is decoded; in a binary file, each byte is a character. */
public final class Characters implements Closeable {
    public static final int END = -1;

    private static final int BUFFER = 1 << 14;

    /** Deflate cannot shrink anything by more. */
    private static final int MAX_COMPRESSION = 1032;

    private final InputStream bytes;
    private final @Nullable Reader text;
    private final long capacity;
    private final char[] buffer = new char[BUFFER];
    private final byte[] undecoded = new byte[BUFFER];
    private int position;
    private int limit;
    private Runnable heartbeat = () -> {};

    private Characters(InputStream bytes, @Nullable Reader text, long capacity) {
        this.bytes = bytes;
        this.text = text;
        this.capacity = capacity;
    }

    public static Characters of(String text) {
        return new Characters(InputStream.nullInputStream(), new StringReader(text), text.length());
    }

    /** The start of the file, a character for each byte, tells whether it is binary. */
    public static Characters open(Path file, Predicate<String> isBinary) throws IOException {
        long capacity = Files.size(file);
        InputStream in = new BufferedInputStream(Files.newInputStream(file));
        try {
            if (head(in, 2).equals("\u001f\u008b")) {
                in = new BufferedInputStream(new GZIPInputStream(in, 1 << 16));
                capacity *= MAX_COMPRESSION;
            }
            boolean binary = isBinary.test(head(in, BUFFER));
            return new Characters(in, binary ? null : TextInput.reader(in), capacity);
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** Runs this whenever more is read. */
    public void onRead(Runnable action) {
        heartbeat = action;
    }

    public boolean isBinary() {
        return text == null;
    }

    /** No more characters than this can come. */
    public long capacity() {
        return capacity;
    }

    public int peek() throws IOException {
        return position < limit || refill() ? buffer[position] : END;
    }

    /** The character after the one that {@link #peek} has just returned. */
    public int peekSecond() throws IOException {
        return position + 1 < limit || refill() ? buffer[position + 1] : END;
    }

    /** Passes the character that {@link #peek} has just returned. */
    public void advance() {
        position++;
    }

    /** Characters of this file as a name: decoded even if the file is binary, and with accents composed. */
    public String name(char[] word, int length) throws IOException {
        String name = new String(word, 0, length);
        if (name.chars().allMatch(character -> character < 0x80)) {
            return name;
        }
        if (isBinary()) {
            StringWriter decoded = new StringWriter();
            TextInput.reader(new ByteArrayInputStream(name.getBytes(ISO_8859_1)))
                    .transferTo(decoded);
            name = decoded.toString();
        }
        return Normalizer.normalize(name, Normalizer.Form.NFC);
    }

    /** Whether this separates words. In a binary file, the byte of a no-break space may be part of a letter. */
    public boolean isSpace(int character) {
        return character <= ' '
                ? character == '\n' || character == '\r' || TextInput.isBlank(character)
                : character > 0x7F && !isBinary() && TextInput.isBlank(character);
    }

    /** Reads from a binary file; false if it ends too soon. */
    public boolean readBytes(byte[] target, int length) throws IOException {
        int done = 0;
        while (done < length && position < limit) {
            target[done++] = (byte) buffer[position++];
        }
        if (done < length) {
            heartbeat.run();
        }
        return done + bytes.readNBytes(target, done, length - done) == length;
    }

    /** Reads to the end, where gzip keeps its checksum. */
    public void drain() throws IOException {
        do {
            position = limit;
        } while (refill());
    }

    /**
     * Reads to the end, and says whether one of the words came. One after the sign of a macro does not count.
     */
    public boolean drainFinding(String... words) throws IOException {
        int[] matched = new int[words.length];
        int previous = END;
        for (int c = peek(); c != END; previous = c, advance(), c = peek()) {
            for (int i = 0; i < words.length; i++) {
                if (matched[i] > 0 && c == words[i].charAt(matched[i])) {
                    matched[i]++;
                } else {
                    matched[i] = c == words[i].charAt(0) && "$:!".indexOf(previous) < 0 ? 1 : 0;
                }
                if (matched[i] == words[i].length()) {
                    drain();
                    return true;
                }
            }
        }
        return false;
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }

    private boolean refill() throws IOException {
        heartbeat.run();
        int kept = limit - position;
        System.arraycopy(buffer, position, buffer, 0, kept);
        int count;
        if (text != null) {
            count = text.read(buffer, kept, BUFFER - kept);
        } else {
            count = bytes.read(undecoded, 0, BUFFER - kept);
            for (int i = 0; i < count; i++) {
                buffer[kept + i] = (char) (undecoded[i] & 0xFF);
            }
        }
        position = 0;
        limit = kept + Math.max(0, count);
        return count > 0;
    }

    private static String head(InputStream in, int length) throws IOException {
        in.mark(length);
        byte[] head = in.readNBytes(length);
        in.reset();
        return new String(head, ISO_8859_1);
    }
}
