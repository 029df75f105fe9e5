package dev.romstack.api.io;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Decodes text as editors save it. Every reader of text files goes through here. */
public final class TextInput {
    /** What a byte that is invalid in the encoding becomes. Harmless in a comment; report it anywhere else. */
    public static final char UNDECODABLE = '\uFFFD';

    private TextInput() {}

    /**
     * Reads UTF-8, UTF-16 or UTF-32 in either byte order, with or without a byte-order mark, which is dropped. Closing
     * the reader closes the stream.
     */
    public static BufferedReader reader(InputStream bytes) throws IOException {
        InputStream buffered = new BufferedInputStream(bytes);
        buffered.mark(4);
        int head = 0;
        for (int i = 0; i < 4; i++) {
            head = head << 8 | (buffered.read() & 0xFF);
        }
        buffered.reset();
        BufferedReader reader = new BufferedReader(new InputStreamReader(buffered, charset(head)), 1 << 16);
        reader.mark(1);
        if (reader.read() != '\uFEFF') {
            reader.reset();
        }
        return reader;
    }

    /** Without a mark, the zero bytes of a leading ASCII character give the encoding away. */
    private static Charset charset(int head) {
        if (head == 0xFFFE0000 || (head & 0x00FFFFFF) == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (head >>> 16 == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (head >>> 16 == 0xFFFE || (head & 0x00FF0000) == 0) {
            return StandardCharsets.UTF_16LE;
        }
        if (head >>> 16 == 0xFEFF || head >>> 24 == 0) {
            return StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }
}
