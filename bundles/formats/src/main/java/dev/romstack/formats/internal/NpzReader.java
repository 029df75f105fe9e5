package dev.romstack.formats.internal;

import dev.romstack.api.Entries;
import dev.romstack.api.io.Coordinates;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.StoredArray;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import no.uib.cipr.matrix.DenseMatrix;

/** Reads a zip archive of npy arrays. The arrays {@code A.data}, {@code A.shape} and their indices form one sparse A. */
final class NpzReader {
    private static final String NPY = ".npy";
    private static final List<String> SPARSE_PARTS = List.of(
            ".data", ".shape", ".format", ".indptr", ".indices", ".row", ".col", ".coords", ".offsets", "._is_array");
    private static final int MAX_SAVED_PARTS = 6;
    private static final int MAX_WORD_BYTES = 64;

    private final ZipFile zip;
    private final long fileSize;
    private final Map<String, ZipEntry> arrays = new LinkedHashMap<>();

    private NpzReader(ZipFile zip, long fileSize) {
        this.zip = zip;
        this.fileSize = fileSize;
    }

    static Dataset open(Place file) throws IOException {
        long size = Files.size(file.file());
        try {
            ZipFile zip = zip(file.file());
            return Catalogue.of(file, zip, new NpzReader(zip, size)::list);
        } catch (ZipException | IllegalArgumentException e) {
            String fallback = "it is truncated, damaged or no npz file: its zip directory cannot be read. "
                    + "Copy it again, or save it with numpy.savez.";
            throw Place.causedBy(e, FileKind.of(file.file()).refusal(file, fallback));
        }
    }

    static ZipFile zip(Path file) throws IOException {
        // Names flagged as UTF-8 are still read as that; in Latin-1 no other name is malformed.
        return new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
    }

    private void list(Catalogue catalogue) {
        Catalogue.requireRoom(catalogue.file(), zip.size() - 1);
        for (ZipEntry entry : Collections.list(zip.entries())) {
            String name = entry.getName();
            if (name.endsWith(NPY)) {
                arrays.put(name.substring(0, name.length() - NPY.length()), entry);
            } else {
                catalogue.addText(name, () -> new VerifiedEntry(zip, entry));
            }
        }
        // scipy.sparse.save_npz writes the parts of one matrix, without a name.
        if (arrays.keySet().containsAll(List.of("format", "shape", "data")) && arrays.size() <= MAX_SAVED_PARTS) {
            List.copyOf(arrays.keySet()).forEach(part -> arrays.put("matrix." + part, arrays.remove(part)));
        }
        NpzSlices slices = new NpzSlices(zip);
        for (String name : arrays.keySet()) {
            int dot = Math.max(0, name.lastIndexOf('.'));
            String owner = name.substring(0, dot);
            if (SPARSE_PARTS.contains(name.substring(dot)) && isSparse(owner)) {
                catalogue.add(owner, this::sparse);
            } else {
                catalogue.add(name, place -> new Decoded.Dense(dense(place)), place -> locate(place, slices));
            }
        }
    }

    private boolean isSparse(String name) {
        return !arrays.containsKey(name)
                && Stream.of(".indptr", ".indices", ".row", ".format")
                        .anyMatch(part -> arrays.containsKey(name + part));
    }

    private ZipEntry entry(Place place) {
        ZipEntry entry = arrays.get(place.variable());
        if (entry == null) {
            throw place.refuse("it is missing. A sparse matrix needs the arrays .format, .shape and .data, with "
                    + ".indices and .indptr (csc, csr, bsr) or .row and .col (coo).");
        }
        return entry;
    }

    /** The most bytes that can follow an array's header. */
    private double available(ZipEntry entry, NpyHeader header) {
        double packed = (double) Math.min(entry.getCompressedSize(), fileSize);
        double possible = entry.getMethod() == ZipEntry.STORED ? packed : packed * Shape.MAX_INFLATION;
        return Math.min(possible, (double) entry.getSize()) - header.length();
    }

    private StoredArray locate(Place place, NpzSlices slices) throws IOException {
        ZipEntry entry = entry(place);
        try (InputStream stream = zip.getInputStream(entry)) {
            NpyHeader header = NpyHeader.read(place, stream);
            return slices.locate(place, entry, header, available(entry, header));
        }
    }

    private DenseMatrix dense(Place place) throws IOException {
        ZipEntry entry = entry(place);
        try (InputStream stream = new VerifiedEntry(zip, entry)) {
            NpyHeader header = NpyHeader.read(place, stream);
            NumberType type = header.numberType(place);
            Shape shape = header.shape(place);
            shape.requireStored(place, (double) shape.entries() * type.bytes, available(entry, header));
            DenseMatrix matrix = shape.allocate(place);
            BinaryInput in = new BinaryInput(stream, header.order());
            if (header.fortranOrder()) {
                in.readColumns(type, matrix);
            } else {
                in.readRows(type, matrix);
            }
            requireEnd(place, in, shape);
            return matrix;
        }
    }

    private Decoded sparse(Place place) throws IOException {
        String format = word(place.at(place.variable() + ".format"));
        double[] size = part(place, ".shape");
        SparseShape shape =
                SparseShape.of(place, Arrays.stream(size).mapToLong(Math::round).toArray());
        if (size.length == 1 && format.equals("csr")) {
            // A vector is stored as one row, and read as a column like any other.
            return compressed(place, SparseArrays.byColumn(place, shape, part(place, ".indices")));
        }
        return switch (format) {
            case "csc" -> compressed(place, SparseArrays.byColumn(place, shape, part(place, ".indices")));
            case "csr" -> compressed(place, SparseArrays.byRow(place, shape, part(place, ".indices")));
            case "coo" -> triplets(place, shape);
            case "bsr" -> blocks(place, shape);
            case "dia" -> diagonals(place, shape);
            default ->
                throw place.refuse("its sparse format is '" + Place.shown(format)
                        + "', but only csc, csr, bsr, coo and dia are read. Convert it with .tocsc().");
        };
    }

    /** An array of other than two dimensions has its indices in one table, with a row for each dimension. */
    private Decoded triplets(Place place, SparseShape shape) throws IOException {
        double[] values = part(place, ".data");
        if (!arrays.containsKey(place.variable() + ".coords")) {
            return SparseArrays.fromTriplets(place, shape, part(place, ".row"), part(place, ".col"), values);
        }
        DenseMatrix table = dense(place.at(place.variable() + ".coords"));
        double[] rows = new double[table.numColumns()];
        double[] columns = new double[table.numColumns()];
        Arrays.setAll(rows, k -> table.numRows() > 0 ? table.get(0, k) : -1);
        Arrays.setAll(columns, k -> table.numRows() > 1 ? table.get(1, k) : 0);
        return SparseArrays.fromTriplets(place, shape, rows, columns, values);
    }

    private Decoded blocks(Place place, SparseShape shape) throws IOException {
        StoredArray data = locate(place.at(place.variable() + ".data"), new NpzSlices(zip));
        return SparseArrays.fromBlocks(place, shape, part(place, ".indptr"), part(place, ".indices"), data);
    }

    /** Row k of the data holds the diagonal at the k-th offset, each entry in its own column. */
    private Decoded diagonals(Place place, SparseShape shape) throws IOException {
        double[] offsets = part(place, ".offsets");
        DenseMatrix data = dense(place.at(place.variable() + ".data"));
        if (data.numRows() != offsets.length) {
            throw place.damaged("there are " + data.numRows() + " diagonals for " + offsets.length + " offsets");
        }
        shape.requireFits(place, data.getData().length);
        Coordinates entries = new Coordinates(shape.rows(), shape.columns());
        Entries.forEach(data, (k, column, value) -> {
            double row = column - offsets[k];
            if (value != 0 && row >= 0 && row < shape.rows() && column < shape.columns()) {
                entries.add((int) row, column, value);
            }
        });
        return new Decoded.Sparse(place, entries);
    }

    private Decoded compressed(Place matrix, SparseArrays sparse) throws IOException {
        Place place = matrix.at(matrix.variable() + ".indptr");
        try (InputStream stream = new VerifiedEntry(zip, entry(place))) {
            NpyHeader header = NpyHeader.read(place, stream);
            BinaryInput in = new BinaryInput(stream, header.order());
            in.scan(header.numberType(place), header.shape(place).entries(), sparse::pointer);
            requireEnd(place, in, header.shape(place));
        }
        return sparse.withValues(part(matrix, ".data"));
    }

    private static void requireEnd(Place place, BinaryInput in, Shape shape) throws IOException {
        if (!in.isExhausted()) {
            throw place.damaged("there are more data than an array of " + shape + " has");
        }
    }

    private double[] part(Place matrix, String suffix) throws IOException {
        return dense(matrix.at(matrix.variable() + suffix)).getData();
    }

    /** An ASCII word stored as bytes or as UTF-32, which differ only in zero bytes. */
    private String word(Place place) throws IOException {
        try (InputStream stream = new VerifiedEntry(zip, entry(place))) {
            NpyHeader.read(place, stream);
            return new String(stream.readNBytes(MAX_WORD_BYTES), StandardCharsets.ISO_8859_1).replace("\0", "");
        }
    }

    /** An entry that compares its checksum at its end, as {@link ZipFile} does not. */
    static final class VerifiedEntry extends CheckedInputStream {
        private final long expected;

        VerifiedEntry(ZipFile zip, ZipEntry entry) throws IOException {
            super(zip.getInputStream(entry), new CRC32());
            expected = entry.getCrc();
        }

        @Override
        public int read() throws IOException {
            return verified(super.read());
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            return length == 0 ? 0 : verified(super.read(target, offset, length));
        }

        private int verified(int result) throws ZipException {
            if (result < 0 && getChecksum().getValue() != expected) {
                throw new ZipException("wrong checksum");
            }
            return result;
        }
    }
}
