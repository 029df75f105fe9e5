package dev.romstack.formats.internal;

import dev.romstack.api.InputException;
import dev.romstack.api.io.Format;
import dev.romstack.api.io.Variable;
import java.nio.file.Path;
import java.util.List;

/** A format in which data arrive, but which cannot hold a model. */
abstract class ReadOnlyFormat implements Format {
    /** Whether the formats for models leave this file alone. */
    static boolean isUnclaimed(FileKind kind, Path path) {
        return !kind.isDecisive()
                && !FileKind.isNamed(path, ".mat")
                && !FileKind.isNamed(path, ".npz")
                && !MatrixMarketFormat.isMatrixFile(path);
    }

    @Override
    public final void write(List<Variable> variables, Path path) {
        throw new InputException(String.join(", ", extensions())
                + " files are read, but not written. Use .npz, .mat or a folder of .mtx files.");
    }
}
