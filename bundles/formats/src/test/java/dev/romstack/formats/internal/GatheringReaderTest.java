package dev.romstack.formats.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Columns of a file whose entries count upwards row by row. */
class GatheringReaderTest {
    private static final int HEADER = 3;

    @TempDir
    Path folder;

    /** Rows that are read together, rows wider than a tile, rows that lie far apart, and more rows than one task. */
    @ParameterizedTest
    @CsvSource({"70, 30", "70, 2500", "70, 5000", "4200, 30"})
    void deliversTheColumnsFromAnyOneOn(int rows, int columns) throws IOException {
        int first = 5;
        try (GatheringReader reader = reader(rows, columns, rows * columns, first)) {
            for (int start = first; start < columns; start += 7) {
                int left = start;
                DenseMatrix block = new DenseMatrix(rows, Math.min(7, columns - start));
                reader.read(block);
                double[] expected = IntStream.range(0, rows * block.numColumns())
                        .mapToDouble(k -> k % rows * columns + left + k / rows)
                        .toArray();
                assertArrayEquals(expected, block.getData());
            }
        }
    }

    @Test
    void aFileThatEndsEarlyIsCalledTruncated() throws IOException {
        try (GatheringReader reader = reader(4200, 30, 4200 * 30 - 1, 0)) {
            InputException refusal = assertThrows(InputException.class, () -> reader.read(new DenseMatrix(4200, 2)));
            assertTrue(String.valueOf(refusal.getMessage()).contains("truncated"), refusal.getMessage());
        }
    }

    private GatheringReader reader(int rows, int columns, int stored, int first) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(HEADER + Double.BYTES * stored).position(HEADER);
        IntStream.range(0, stored).forEach(bytes::putDouble);
        Path file = Files.write(folder.resolve("rows.bin"), bytes.array());
        Payload.Plain plain = new Payload.Plain(file, HEADER, NumberType.FLOAT64, ByteOrder.BIG_ENDIAN);
        return new GatheringReader(Place.of(file), plain, rows, columns, first);
    }
}
