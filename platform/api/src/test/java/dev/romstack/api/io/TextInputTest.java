package dev.romstack.api.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextInputTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsUnicodeWithAndWithoutAMark(String encoding) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            byte[] bytes = (mark + "# é\r\nσ = 1").getBytes(Charset.forName(encoding));
            assertEquals(List.of("# é", "σ = 1"), lines(bytes));
        }
    }

    @Test
    void readsFilesShorterThanAMark() throws IOException {
        assertEquals(List.of(), lines(new byte[0]));
        assertEquals(List.of("7"), lines(new byte[] {'7'}));
    }

    @Test
    void marksBytesOfALegacyCodePage() throws IOException {
        assertEquals(List.of("caf" + TextInput.UNDECODABLE), lines("café".getBytes(StandardCharsets.ISO_8859_1)));
    }

    private static List<String> lines(byte[] bytes) throws IOException {
        return TextInput.reader(new ByteArrayInputStream(bytes)).lines().toList();
    }
}
