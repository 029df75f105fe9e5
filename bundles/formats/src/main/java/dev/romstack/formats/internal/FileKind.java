package dev.romstack.formats.internal;

import dev.romstack.api.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** What a file is, going by its first bytes. */
enum FileKind {
    MAT4,
    MAT5,
    MAT73,
    HDF5,
    NETCDF,
    OCTAVE_TEXT,
    OCTAVE_BINARY,
    ZIPPED_MAT,
    GZIP,
    SPREADSHEET,
    NPZ,
    NPY,
    MATRIX_MARKET,
    GIT_LFS_POINTER,
    EMPTY,
    FOLDER,
    UNKNOWN;

    private static final int HEAD_BYTES = 520;
    private static final Pattern OCTAVE_VARIABLE = Pattern.compile("# name: \\w++\\R# type: ");
    private static final Pattern SPREADSHEET_PART =
            Pattern.compile("Content_Types|_rels/|docProps/|xl/|\\.spreadsheet");
    static final String HDF5_SIGNATURE = "\211HDF\r\n\032\n";

    static FileKind of(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            return Files.isDirectory(path) ? FOLDER : UNKNOWN;
        }
        try (InputStream stream = Files.newInputStream(path)) {
            FileKind kind = of(stream.readNBytes(HEAD_BYTES));
            if ((kind == UNKNOWN || kind == MAT4) && hasHdf5Content(path)) {
                return HDF5;
            }
            return kind == GZIP ? ofZipped(path) : kind;
        }
    }

    /** An HDF5 file may start with a user block of any content. */
    private static boolean hasHdf5Content(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            return Hdf5File.start(channel).isPresent();
        }
    }

    static boolean isGzipped(Path path) throws IOException {
        try (InputStream stream = Files.newInputStream(path)) {
            return of(stream.readNBytes(2)) == GZIP;
        }
    }

    /** Octave's save -zip gzips its other formats, and does not add to their names. */
    private static FileKind ofZipped(Path path) throws IOException {
        try (InputStream bytes = Files.newInputStream(path);
                InputStream content = new GZIPInputStream(bytes)) {
            FileKind kind = of(content.readNBytes(HEAD_BYTES));
            return switch (kind) {
                case OCTAVE_TEXT, OCTAVE_BINARY -> kind;
                case MAT4, MAT5 -> ZIPPED_MAT;
                default -> GZIP;
            };
        } catch (ZipException | EOFException damaged) {
            // Its reader will say so.
            return GZIP;
        }
    }

    private static FileKind of(byte[] bytes) {
        String head = new String(bytes, StandardCharsets.ISO_8859_1);
        if (head.isEmpty()) {
            return EMPTY;
        }
        if (head.startsWith("PK\3\4") && head.contains(".npy")) {
            return NPZ;
        }
        if (head.startsWith("\320\317\021\340")
                || (head.startsWith("PK\3\4") && SPREADSHEET_PART.matcher(head).find())) {
            return SPREADSHEET;
        }
        if (head.startsWith("\223NUMPY")) {
            return NPY;
        }
        if (head.startsWith("MATLAB 7.3") || head.startsWith("\0\2IM", 124)) {
            return MAT73;
        }
        if (head.startsWith(HDF5_SIGNATURE) || head.startsWith(HDF5_SIGNATURE, 512)) {
            return HDF5;
        }
        if (head.startsWith("CDF\1") || head.startsWith("CDF\2") || head.startsWith("CDF\5")) {
            return NETCDF;
        }
        if (head.startsWith("MATLAB 5") || head.startsWith("\0\1IM", 124) || head.startsWith("\1\0MI", 124)) {
            return MAT5;
        }
        if (head.startsWith("# Created by Octave")
                || OCTAVE_VARIABLE.matcher(head).find()) {
            return OCTAVE_TEXT;
        }
        if (head.startsWith("Octave-1-")) {
            return OCTAVE_BINARY;
        }
        if (head.startsWith("\037\213")) {
            return GZIP;
        }
        if (head.startsWith("%%MatrixMarket")) {
            return MATRIX_MARKET;
        }
        if (head.startsWith("version https://git-lfs")) {
            return GIT_LFS_POINTER;
        }
        return Mat4Reader.startsVariable(bytes) ? MAT4 : UNKNOWN;
    }

    static boolean isNamed(Path path, String extension) {
        return path.toString().toLowerCase(Locale.ROOT).endsWith(extension);
    }

    /** Whether the content settles which format opens the file, whatever its name. */
    boolean isDecisive() {
        return switch (this) {
            case MAT5, MAT73, OCTAVE_TEXT, OCTAVE_BINARY, ZIPPED_MAT, NPZ, NETCDF, MATRIX_MARKET, FOLDER -> true;
            default -> false;
        };
    }

    /**
     * Says what a file is that cannot be read, and how to convert it.
     *
     * @param otherwise cause and remedy if the content gives no better clue
     */
    InputException refusal(Place file, String otherwise) {
        return file.refuse(
                switch (this) {
                    case EMPTY -> "the file is empty. Save or copy it again.";
                    case ZIPPED_MAT -> "it is a gzipped MAT file, as save -zip writes." + convertInOctave(file);
                    case GZIP -> "it is compressed with gzip. Unpack it with gunzip.";
                    case SPREADSHEET ->
                        "it is a spreadsheet or another office document. Save the sheet as CSV, or convert it with: soffice --convert-to csv FILE";
                    case HDF5 ->
                        "it is plain HDF5, not a MAT v7.3 file, so rows cannot be told from columns. "
                                + "If h5py wrote it, convert it in Python: numpy.savez('converted.npz', **h5py.File('"
                                + name(file).replace("\\", "\\\\").replace("'", "\\'") + "'))";
                    case NPY ->
                        "it holds one unnamed array, as numpy.save writes. "
                                + "Save named arrays: numpy.savez('model.npz', A=A, B=B, C=C)";
                    case GIT_LFS_POINTER -> "it is a Git LFS pointer, not the data. Fetch them with: git lfs pull";
                    default -> otherwise;
                });
    }

    static String convertInOctave(Place file) {
        return " Convert it in Octave: s = load('" + name(file).replace("'", "''")
                + "'); save('-v7', 'converted.mat', '-struct', 's')";
    }

    private static String name(Place file) {
        return String.valueOf(file.file().getFileName());
    }
}
