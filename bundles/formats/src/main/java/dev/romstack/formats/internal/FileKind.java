package dev.romstack.formats.internal;

import dev.romstack.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** What a file is, going by its first bytes. */
enum FileKind {
    MAT4,
    MAT5,
    MAT73,
    HDF5,
    OCTAVE_TEXT,
    OCTAVE_BINARY,
    GZIP,
    NPZ,
    NPY,
    MATRIX_MARKET,
    GIT_LFS_POINTER,
    EMPTY,
    FOLDER,
    UNKNOWN;

    private static final int HEAD_BYTES = 520;
    static final String HDF5_SIGNATURE = "\211HDF\r\n\032\n";

    static FileKind of(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            return Files.isDirectory(path) ? FOLDER : UNKNOWN;
        }
        try (InputStream stream = Files.newInputStream(path)) {
            return of(stream.readNBytes(HEAD_BYTES));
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
        if (head.startsWith("\223NUMPY")) {
            return NPY;
        }
        if (head.startsWith("MATLAB 7.3") || head.startsWith("\0\2IM", 124)) {
            return MAT73;
        }
        if (head.startsWith(HDF5_SIGNATURE) || head.startsWith(HDF5_SIGNATURE, 512)) {
            return HDF5;
        }
        if (head.startsWith("MATLAB 5") || head.startsWith("\0\1IM", 124) || head.startsWith("\1\0MI", 124)) {
            return MAT5;
        }
        if (head.startsWith("# Created by Octave") || head.startsWith("# name: ")) {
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
            case MAT5, MAT73, OCTAVE_TEXT, OCTAVE_BINARY, NPZ, MATRIX_MARKET, FOLDER -> true;
            default -> false;
        };
    }

    /**
     * Says what a file is that cannot be read, and how to convert it.
     *
     * @param otherwise cause and remedy if the content gives no better clue
     */
    InputException refusal(Place file, String otherwise) {
        String inOctave = " Convert it in Octave: s = load('" + file.file().getFileName()
                + "'); save('-v7', 'converted.mat', '-struct', 's')";
        return file.refuse(
                switch (this) {
                    case EMPTY -> "the file is empty. Save or copy it again.";
                    case OCTAVE_TEXT -> "it is in Octave's text format, not a MAT file." + inOctave;
                    case OCTAVE_BINARY -> "it is in Octave's binary format, not a MAT file." + inOctave;
                    case GZIP ->
                        "it is compressed with gzip. Unpack it with gunzip, or, if Octave's save -zip wrote it:"
                                + inOctave.replace("Convert", "convert");
                    case HDF5 ->
                        "it is plain HDF5, not a MAT v7.3 file, so rows cannot be told from columns. "
                                + "If h5py wrote it, convert it in Python: numpy.savez('converted.npz', **h5py.File('"
                                + file.file().getFileName() + "')). Did Octave write it?" + inOctave;
                    case NPY ->
                        "it holds one unnamed array, as numpy.save writes. "
                                + "Save named arrays: numpy.savez('model.npz', A=A, B=B, C=C)";
                    case GIT_LFS_POINTER -> "it is a Git LFS pointer, not the data. Fetch them with: git lfs pull";
                    default -> otherwise;
                });
    }
}
