package dev.romstack.mesh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.romstack.api.SnapshotSource;
import dev.romstack.api.Spatial;
import dev.romstack.testkit.TestContext;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** Writes an OpenFOAM case. Binary content is held in strings of one character per byte. */
final class TestCase {
    final Path root;
    final TestContext context = new TestContext();

    private final String arch;
    private final boolean compact;
    private final boolean zipped;

    TestCase(Path root) {
        this(root, "", false, false);
    }

    /** An empty architecture stands for ASCII. One that starts with "unstated" is left out of the headers. */
    TestCase(Path root, String arch, boolean compact, boolean zipped) {
        this.root = root;
        this.arch = arch;
        this.compact = compact;
        this.zipped = zipped;
    }

    TestCase mesh(TestMesh mesh) {
        return mesh("constant/polyMesh", mesh);
    }

    TestCase points(String folder, TestMesh mesh) {
        double[] points = mesh.points().stream().flatMapToDouble(Arrays::stream).toArray();
        return file(folder + "/points", "vectorField", numbers(3, points));
    }

    TestCase mesh(String folder, TestMesh mesh) {
        points(folder, mesh);
        List<TestMesh.Face> faces = mesh.faces();
        List<int[]> corners = faces.stream()
                .map(face -> face.points().stream().mapToInt(i -> i).toArray())
                .toList();
        if (compact) {
            int[] starts = new int[faces.size() + 1];
            Arrays.setAll(starts, i -> i == 0 ? 0 : starts[i - 1] + corners.get(i - 1).length);
            int[] all = corners.stream().flatMapToInt(Arrays::stream).toArray();
            file(folder + "/faces", "faceCompactList", labels(starts) + labels(all));
        } else {
            String all = corners.stream().map(this::labels).collect(Collectors.joining());
            file(folder + "/faces", "faceList", faces.size() + "\n(\n" + all + ")\n");
        }
        int[] owner = faces.stream().mapToInt(TestMesh.Face::owner).toArray();
        int[] neighbour = faces.stream()
                .mapToInt(TestMesh.Face::neighbour)
                .filter(i -> i >= 0)
                .toArray();
        file(folder + "/owner", "labelList", labels(owner));
        return file(folder + "/neighbour", "labelList", labels(neighbour));
    }

    /** The kind is Scalar, Vector, SymmTensor or Tensor. */
    TestCase field(String name, String kind, int width, double... values) {
        String list = "List<" + Character.toLowerCase(kind.charAt(0)) + kind.substring(1) + "> ";
        return file(
                name,
                "vol" + kind + "Field",
                "dimensions [0 1 -1 0 0 0 0];\ninternalField nonuniform " + list + numbers(width, values)
                        + ";\nboundaryField { \".*\" { type zeroGradient; } }\n");
    }

    TestCase scalars(String name, double... values) {
        return field(name, "Scalar", 1, values);
    }

    /** The body starts in line 3. */
    TestCase file(String name, String type, String body) {
        String stated = arch.startsWith("unstated") ? "" : " arch \"" + arch + "\";";
        String format = arch.isEmpty() ? "ascii;" : "binary;" + stated;
        return text(
                name,
                "/* format binary; */\nFoamFile { version 2.0; format " + format + " class " + type + "; object x; }\n"
                        + body);
    }

    TestCase text(String name, String content) {
        Path file = root.resolve(zipped ? name + ".gz" : name);
        try {
            Files.createDirectories(file.resolveSibling(".").normalize());
            try (OutputStream plain = Files.newOutputStream(file);
                    OutputStream out = zipped ? new GZIPOutputStream(plain) : plain) {
                out.write(content.getBytes(ISO_8859_1));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return this;
    }

    TestCase edit(String name, UnaryOperator<String> change) throws IOException {
        Path file = root.resolve(name);
        Files.writeString(file, change.apply(Files.readString(file, ISO_8859_1)), ISO_8859_1);
        return this;
    }

    String labels(int... values) {
        if (arch.isEmpty()) {
            return values.length
                    + Arrays.stream(values).mapToObj(String::valueOf).collect(Collectors.joining(" ", "(", ")\n"));
        }
        ByteBuffer bytes = buffer(values.length);
        for (int value : values) {
            if (arch.contains("label=64")) {
                bytes.putLong(value);
            } else {
                bytes.putInt(value);
            }
        }
        return binary(values.length, bytes);
    }

    SnapshotSource source(String field) {
        return FoamCase.snapshots(root, Optional.of(field), context);
    }

    Spatial spatial(String field) {
        return source(field).as(Spatial.class).orElseThrow();
    }

    double[] values(String field) {
        return all(source(field)).getData();
    }

    static DenseMatrix all(SnapshotSource source) {
        DenseMatrix block = new DenseMatrix(source.order(), source.count());
        try (SnapshotSource.Reader reader = source.open(0)) {
            reader.read(block);
        }
        return block;
    }

    static double[] masses(SnapshotSource source) {
        Matrix mass = source.mass().orElseThrow();
        return IntStream.range(0, source.order())
                .mapToDouble(i -> mass.get(i, i))
                .toArray();
    }

    String numbers(int width, double[] values) {
        int count = values.length / width;
        if (arch.isEmpty()) {
            return count
                    + IntStream.range(0, count)
                            .mapToObj(i -> Arrays.stream(values, i * width, (i + 1) * width)
                                    .mapToObj(String::valueOf)
                                    .collect(Collectors.joining(" ", width > 1 ? "(" : "", width > 1 ? ")" : "")))
                            .collect(Collectors.joining("\n", "\n(\n", "\n)\n"));
        }
        ByteBuffer bytes = buffer(values.length);
        for (double value : values) {
            if (arch.contains("scalar=32")) {
                bytes.putFloat((float) value);
            } else {
                bytes.putDouble(value);
            }
        }
        return binary(count, bytes);
    }

    private ByteBuffer buffer(int numbers) {
        return ByteBuffer.allocate(8 * numbers)
                .order(arch.startsWith("MSB") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    private static String binary(int count, ByteBuffer bytes) {
        return count == 0 ? "0\n" : count + "\n(" + new String(bytes.array(), 0, bytes.position(), ISO_8859_1) + ")\n";
    }
}
