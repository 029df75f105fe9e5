package dev.romstack.formats.internal;

import dev.romstack.api.Plugin;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Format;
import dev.romstack.api.io.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.osgi.service.component.annotations.Component;

/** A folder with one Matrix Market file per variable: {@code A.mtx}, {@code B.mtx.gz} and so on; or one such file. */
@Component(service = Format.class, property = Plugin.ID + "=matrix-market")
public final class MatrixMarketFormat implements Format {
    private static final String EXTENSION = ".mtx";
    private static final List<String> MODEL = List.of("A", "B", "C");

    /** Hidden files do not count: macOS leaves a {@code ._A.mtx} beside each file in an archive. */
    private static final Pattern MATRIX_FILE = Pattern.compile("([^.].*)\\.mtx(\\.gz)?", Pattern.CASE_INSENSITIVE);

    /** Spellings that would otherwise drop an optional matrix without a word. */
    private static final Pattern MISNAMED_FILE =
            Pattern.compile("([^.].*)\\.mtx\\.(bz2|xz|zst|zip|txt)", Pattern.CASE_INSENSITIVE);

    private static final Pattern PLAIN_NAME = Pattern.compile("[^./\\\\:][^/\\\\:]*");

    @Override
    public String summary() {
        return "Folders of Matrix Market files, one per matrix";
    }

    @Override
    public List<String> extensions() {
        return List.of(EXTENSION);
    }

    @Override
    public boolean isFolder() {
        return true;
    }

    @Override
    public boolean recognises(Path path) throws IOException {
        FileKind kind = FileKind.of(path);
        if (kind == FileKind.FOLDER) {
            try (Stream<Path> files = Files.list(path)) {
                return isMatrixFile(path) || files.anyMatch(MatrixMarketFormat::isMatrixFile);
            }
        }
        return kind.isDecisive() ? kind == FileKind.MATRIX_MARKET : isMatrixFile(path);
    }

    static boolean isMatrixFile(Path path) {
        return MATRIX_FILE.matcher(name(path)).matches()
                || MISNAMED_FILE.matcher(name(path)).matches();
    }

    private static String name(Path path) {
        return String.valueOf(path.getFileName());
    }

    @Override
    public Dataset open(Path path) {
        Place place = Place.of(path);
        if (!Files.isDirectory(path)) {
            String name = name(path).replaceFirst("(?i)(?<=.)\\.mtx(\\.gz)?$", "");
            if (MODEL.contains(name) && MODEL.stream().allMatch(matrix -> hasSibling(path, matrix))) {
                throw place.refuse("a Matrix Market file holds only one matrix. Name the folder that holds A.mtx, "
                        + "B.mtx and C.mtx instead: " + Objects.requireNonNullElse(path.getParent(), "."));
            }
            return Catalogue.of(place, () -> {}, catalogue -> catalogue.add(name, at -> MatrixMarketReader.read(path)));
        }
        return Catalogue.of(place, () -> {}, MatrixMarketFormat::list);
    }

    private static boolean hasSibling(Path file, String matrix) {
        return Stream.of(EXTENSION, EXTENSION + ".gz").anyMatch(end -> Files.exists(file.resolveSibling(matrix + end)));
    }

    private static void list(Catalogue catalogue) throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.list(catalogue.file().file())) {
            files = all.filter(file -> !Files.isDirectory(file)).sorted().toList();
        }
        Map<String, List<Path>> matrices = new LinkedHashMap<>();
        for (Path file : files) {
            Matcher matrix = MATRIX_FILE.matcher(name(file));
            Matcher misnamed = MISNAMED_FILE.matcher(name(file));
            if (matrix.matches()) {
                matrices.computeIfAbsent(matrix.group(1), name -> new ArrayList<>())
                        .add(file);
            } else if (misnamed.matches()) {
                // A proper file of this name replaces the refusal below.
                catalogue.addUnreadable(
                        misnamed.group(1),
                        place -> place.refuse(Place.shown(name(file))
                                + " is not read. Unpack or rename it, so that it ends in .mtx or .mtx.gz."));
            } else if (Files.isRegularFile(file)) {
                catalogue.addText(name(file), () -> Files.newInputStream(file));
            }
        }
        matrices.forEach((name, candidates) -> catalogue.add(name, place -> read(place, candidates)));
    }

    private static Decoded read(Place place, List<Path> candidates) {
        if (candidates.size() > 1) {
            throw place.refuse("both " + name(candidates.get(0)) + " and " + name(candidates.get(1))
                    + " exist, and they may differ. Remove one of them.");
        }
        Path file = candidates.get(0);
        if (!Files.isRegularFile(file)) {
            throw Place.of(file).refuse("it is a broken link, a pipe or a device. Put the file itself there.");
        }
        return MatrixMarketReader.read(file);
    }

    @Override
    public void write(List<Variable> variables, Path path) throws IOException {
        Files.createDirectory(path);
        for (Variable variable : variables) {
            if (!PLAIN_NAME.matcher(variable.name()).matches()) {
                throw Place.of(path)
                        .at(variable.name())
                        .refuse("no file can have this name. Write an .npz file instead.");
            }
            Path file = path.resolve(variable.name() + EXTENSION);
            if (variable instanceof Variable.OfMatrix matrix) {
                MatrixMarketWriter.write(matrix.value(), file);
            } else if (variable instanceof Variable.OfCoordinates wide) {
                MatrixMarketWriter.write(wide.value(), file);
            } else if (variable instanceof Variable.OfVector vector) {
                MatrixMarketWriter.write(column(vector.value()), file);
            } else if (variable instanceof Variable.OfScalar scalar) {
                MatrixMarketWriter.write(column(scalar.value()), file);
            } else if (variable instanceof Variable.OfText text) {
                Files.writeString(path.resolve(text.name()), text.value());
            } else if (variable instanceof Variable.OfComplexArray) {
                throw new IllegalArgumentException(variable.name() + " is complex, which only .npz files hold");
            }
        }
    }

    private static Matrix column(double... values) {
        return new DenseMatrix(values.length, 1, values, false);
    }
}
