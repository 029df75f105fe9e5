package dev.romstack.fuzz;

import dev.romstack.api.SnapshotSource;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.StoredArray;
import dev.romstack.testsupport.Checkout;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterOutputStream;
import no.uib.cipr.matrix.DenseMatrix;

/** The formats of named arrays. Each array is read whole, as coordinates, and in slices along both axes. */
final class ArrayFiles {
    private static final Path FIXTURES = Checkout.root().resolve("bundles/formats/src/test/resources/fixtures");
    private static final int MOST_VARIABLES = 64;
    private static final int MOST_SLICED = 1 << 16;
    private static final int MAT_HEADER = 128;
    private static final int MAT_TAG = 8;
    private static final int MAT_COMPRESSED = 15;

    private ArrayFiles() {}

    static Target mat() {
        return whole("input.mat", bench -> Bench.contents(FIXTURES, "{scipy-v*,octave-v7}.mat"));
    }

    /** The input is an uncompressed MAT file, whose variables are deflated on their way to the parser. */
    static Target deflatedMat() {
        return new FileTarget(
                bench -> {
                    List<byte[]> seeds = new ArrayList<>();
                    for (byte[] file : Bench.contents(FIXTURES, "{scipy,octave}-v7.mat")) {
                        seeds.add(recoded(file, false));
                    }
                    return seeds;
                },
                (input, bench) -> readAll(bench.write("input.mat", recoded(input, true)), bench));
    }

    static Target mat73() {
        return whole("input.mat", bench -> Bench.contents(FIXTURES, "h5py-v73{,-chunked,-hazards}.mat"));
    }

    static Target hdf5() {
        return whole("input.h5", bench -> {
            List<byte[]> seeds = Bench.contents(Bench.seed(""), "*.h5");
            seeds.addAll(Bench.contents(FIXTURES, "octave-hdf5.mat"));
            return seeds;
        });
    }

    static Target netCdf() {
        return whole("input.nc", bench -> Bench.contents(Bench.seed(""), "*.nc"));
    }

    static Target npy() {
        return whole("input.npy", bench -> {
            List<byte[]> seeds = new ArrayList<>(Parts.unzip(StoredFiles.fixture("basis")).entrySet().stream()
                    .filter(entry -> entry.getKey().endsWith(".npy"))
                    .map(Map.Entry::getValue)
                    .toList());
            seeds.addAll(Bench.contents(Bench.seed(""), "*.npy"));
            return seeds;
        });
    }

    static Target npz() {
        return whole("input.npz", bench -> Bench.contents(FIXTURES, "numpy-*.npz"));
    }

    /** The input is the entries of an archive. */
    static Target npzEntries() {
        return new FileTarget(
                bench -> List.of(
                        Parts.join(Parts.unzip(FIXTURES.resolve("numpy-stored.npz"))),
                        Parts.join(Parts.unzip(Bench.seed("sparse.npz")))),
                (input, bench) ->
                        readAll(bench.write("input.npz", Parts.zip(Parts.split(input), input.length % 2 == 0)), bench));
    }

    static Target matrixMarket() {
        return whole("input.mtx", bench -> Bench.contents(Bench.seed(""), "*.mtx"));
    }

    private static Target whole(String name, FileTarget.Seeds seeds) {
        return new FileTarget(seeds, (input, bench) -> readAll(bench.write(name, input), bench));
    }

    static void readAll(Path file, Bench bench) throws IOException {
        try (Dataset dataset = bench.context().open(file)) {
            for (String name : dataset.names().stream().limit(MOST_VARIABLES).toList()) {
                Trial.attempt(() -> dataset.matrix(name));
                Trial.attempt(() -> dataset.coordinates(name));
                for (StoredArray.Axis axis : StoredArray.Axis.values()) {
                    Trial.attempt(() -> readSlices(dataset.array(name, done -> {}), axis));
                }
            }
        }
    }

    private static void readSlices(StoredArray array, StoredArray.Axis axis) {
        List<Integer> shape = array.shape();
        double entries = shape.stream().mapToDouble(side -> side).reduce(1, (a, b) -> a * b);
        if (entries > 0 && entries <= MOST_SLICED) {
            int count = shape.get(axis == StoredArray.Axis.FIRST ? 0 : shape.size() - 1);
            try (SnapshotSource.Reader reader = array.slices(axis, done -> {}).open(0)) {
                reader.read(new DenseMatrix((int) entries / count, count));
            }
        }
    }

    /** Deflates or inflates each variable of a little-endian MAT file. */
    private static byte[] recoded(byte[] file, boolean deflate) throws IOException {
        ByteArrayOutputStream result = new ByteArrayOutputStream();
        ByteBuffer in = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
        result.write(file, 0, Math.min(file.length, MAT_HEADER));
        for (int start = MAT_HEADER, length; start + MAT_TAG <= file.length; start += MAT_TAG + length) {
            length = (int) Math.min(Integer.toUnsignedLong(in.getInt(start + 4)), file.length - start - MAT_TAG);
            ByteArrayOutputStream variable = new ByteArrayOutputStream();
            if (deflate) {
                try (DeflaterOutputStream out = new DeflaterOutputStream(variable)) {
                    out.write(file, start, MAT_TAG + length);
                }
                ByteBuffer tag = ByteBuffer.wrap(new byte[MAT_TAG]).order(ByteOrder.LITTLE_ENDIAN);
                result.write(tag.putInt(MAT_COMPRESSED).putInt(variable.size()).array());
                variable.writeTo(result);
            } else {
                try (InflaterOutputStream out = new InflaterOutputStream(variable)) {
                    out.write(file, start + MAT_TAG, length);
                }
                // Octave overstates some lengths, and the next variable is found by them.
                byte[] bytes = variable.toByteArray();
                int stated =
                        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(4);
                result.write(Arrays.copyOf(bytes, MAT_TAG + stated));
            }
        }
        return result.toByteArray();
    }
}
