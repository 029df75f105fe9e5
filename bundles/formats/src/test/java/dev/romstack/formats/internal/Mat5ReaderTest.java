package dev.romstack.formats.internal;

import static dev.romstack.formats.internal.Fixtures.assertDense;
import static dev.romstack.formats.internal.Fixtures.assertRefused;
import static dev.romstack.formats.internal.Fixtures.assertSparse;
import static dev.romstack.formats.internal.MatBytes.join;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.io.Dataset;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What only MATLAB writes, and what nobody should. */
class Mat5ReaderTest {
    private static final int DOUBLE = 6;
    private static final int SPARSE = 5;
    private static final byte[] NOTHING = {};

    private final MatBytes mat = new MatBytes(ByteOrder.LITTLE_ENDIAN);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void readsNarrowedStorageInEitherByteOrder(boolean bigEndian) throws IOException {
        MatBytes bytes = new MatBytes(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        Path file = bytes.file(
                folder,
                bytes.array("small", DOUBLE, 1, 3, bytes.element(2, new byte[] {1, 2, -1})),
                bytes.compressed(
                        bytes.array("wide", DOUBLE, 2, 1, bytes.element(5, bytes.ints(-70000, 5))), 0, NOTHING),
                bytes.struct("s", "ex", bytes.element(14, NOTHING), bytes.scalar("", 0.1)));

        assertDense(new double[][] {{1, 2, 255}}, Fixtures.read(file, "small"));
        assertDense(new double[][] {{-70000}, {5}}, Fixtures.read(file, "wide"));
        assertDense(new double[0][0], Fixtures.read(file, "s.e"));
        assertDense(new double[][] {{0.1}}, Fixtures.read(file, "s.x"));
    }

    private byte[] sparse(int flags, int[] rows, int[] starts, byte[] values) {
        return mat.array("A", flags, 2, 2, mat.element(5, mat.ints(rows)), mat.element(5, mat.ints(starts)), values);
    }

    @Test
    void readsSparseLogicalValuesThatMatlabLabelsAsDoubles() throws IOException {
        byte[] logical =
                sparse(SPARSE | 0x200, new int[] {1, 0}, new int[] {0, 1, 2}, mat.element(9, new byte[] {1, 1}));
        assertSparse(new double[][] {{0, 1}, {1, 0}}, Fixtures.read(mat.file(folder, logical), "A"));
    }

    @Test
    void ignoresUnusedRoomInASparseMatrix() throws IOException {
        byte[] roomy = sparse(SPARSE, new int[] {1, 99}, new int[] {0, 1, 1}, mat.doubles(4, 5));
        assertSparse(new double[][] {{0, 0}, {4, 0}}, Fixtures.read(mat.file(folder, roomy), "A"));
    }

    @ParameterizedTest
    @CsvSource({"2, 0, 1, 2", "-1, 0, 1, 2", "0, 1, 1, 2", "0, 0, 2, 1", "0, 0, 1, 3"})
    void refusesMalformedSparseIndices(int row, int first, int second, int third) throws IOException {
        Path file = mat.file(
                folder, sparse(SPARSE, new int[] {row, 0}, new int[] {first, second, third}, mat.doubles(1, 2)));
        assertRefused(() -> Fixtures.read(file, "A"), "built.mat, variable A", "malformed");
    }

    @Test
    void explainsModelObjects() throws IOException {
        Path alone = mat.file(folder, mat.object("plant", "ss"), mat.scalar("", 0));
        assertRefused(() -> Fixtures.open(alone), "ss object", "dssdata(plant)");

        try (Dataset mixed = Fixtures.open(mat.file(folder, mat.object("plant", "ss"), mat.scalar("A", 2)))) {
            assertDense(new double[][] {{2}}, mixed.matrix("A"));
            assertRefused(() -> mixed.matrix("plant"), "dssdata(plant)");
        }
    }

    @Test
    void anAppendedVariableReplacesTheEarlierOneWhole() throws IOException {
        Path file = mat.file(folder, mat.struct("s", "E", mat.scalar("", 1)), mat.struct("s", "A", mat.scalar("", 2)));
        try (Dataset dataset = Fixtures.open(file)) {
            assertEquals(List.of("s.A"), dataset.names());
        }
    }

    @ParameterizedTest
    @CsvSource({"40000, 40000", "2000000000, 2000000000", "-1, 1", "1, 2"})
    void refusesASizeThatTheDataDoNotHave(int rows, int columns) throws IOException {
        Path file = mat.file(folder, mat.array("A", DOUBLE, rows, columns, mat.doubles(1)));
        assertRefused(() -> Fixtures.read(file, "A"), "variable A", "claims a size of " + rows + " x " + columns);
    }

    /** The start of a matrix of bytes, whose entries are still to follow. */
    private byte[] startOfBytes(String name, int side) {
        byte[] header = join(mat.header(name, DOUBLE, side, side), mat.ints(2, side * side));
        return join(mat.ints(14, header.length + side * side), header);
    }

    @Test
    void refusesMoreThanCompressedDataCanHold() throws IOException {
        Path file = mat.file(folder, mat.compressed(startOfBytes("A", 4000), 100, NOTHING));
        assertRefused(() -> Fixtures.read(file, "A"), "damaged", "claims");
    }

    @Test
    void aBombCostsNothingUnlessAskedFor() throws IOException {
        int side = 8400;
        byte[] start = startOfBytes("", side);
        byte[] last = mat.scalar("", 3);
        byte[] struct = join(mat.header("s", 2, 1, 1), mat.element(5, mat.ints(2)), mat.text("z\0A\0"));
        byte[] tag = mat.ints(14, struct.length + start.length + side * side + last.length);
        Path file = mat.file(folder, mat.compressed(join(tag, struct, start), side * side, last));

        try (Dataset dataset = Fixtures.open(file)) {
            assertEquals(List.of("s.z", "s.A"), dataset.names());
            assertDense(new double[][] {{3}}, dataset.matrix("s.A"));
            assertRefused(() -> dataset.matrix("s.z"), "variable s.z", "8400 x 8400 needs about");
        }
    }

    @Test
    void deepNestingIsRefusedWhereItStartsAndHidesNothingElse() throws IOException {
        byte[] nest = mat.scalar("", 1);
        for (int level = 0; level < 2000; level++) {
            nest = mat.struct("s", "s", nest);
        }
        try (Dataset dataset = Fixtures.open(mat.file(folder, nest, mat.scalar("A", 2)))) {
            assertEquals(List.of("s" + ".s".repeat(16), "A"), dataset.names());
            assertRefused(() -> dataset.matrix(dataset.names().get(0)), "nested more than 16");
        }
    }

    @Test
    void truncationNamesTheVariableEvenIfNobodyAsksForIt() throws IOException {
        byte[] cut = mat.array("E", DOUBLE, 1, 3, mat.doubles(1, 2, 3));
        Path file = mat.file(folder, mat.scalar("A", 1), Arrays.copyOf(cut, cut.length - 9));
        assertRefused(() -> Fixtures.open(file), "variable E", "truncated");
    }
}
