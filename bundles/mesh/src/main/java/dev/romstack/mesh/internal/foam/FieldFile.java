package dev.romstack.mesh.internal.foam;

import dev.romstack.api.InputException;
import dev.romstack.mesh.internal.FieldKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/**
 * A field at one time. Only its cell values are read.
 *
 * @param root the case's folder
 * @param cells how many values it must have
 */
record FieldFile(Path path, Path root, int cells) {
    /** What a file of this class holds in each cell; empty if it is no cell field. */
    static Optional<FieldKind> kindOf(String type) {
        return Optional.ofNullable(
                switch (type.replaceFirst("::(Dimensioned)?Internal(Field)?$", "")) {
                    case "volScalarField" -> FieldKind.SCALAR;
                    case "volVectorField" -> FieldKind.VECTOR;
                    case "volSymmTensorField" -> FieldKind.SYMMETRIC_TENSOR;
                    case "volTensorField" -> FieldKind.TENSOR;
                    default -> null;
                });
    }

    /** Reads an entry's value, or its start, and says whether it has come to the end of it. */
    private interface ValueReader {
        boolean read(Entries entries, boolean uniform) throws IOException;
    }

    /** Checks everything that precedes a list of values, and tells of each file that is included. */
    void check(FieldKind kind, Consumer<Path> included) {
        readLast(kind, included, (entries, uniform) -> {
            if (uniform) {
                readUniform(entries, new double[kind.components()]);
            } else {
                startList(entries);
            }
            return uniform;
        });
    }

    void read(FieldKind kind, double[] target, int start) {
        int width = kind.components();
        readLast(kind, included -> {}, (entries, uniform) -> {
            if (uniform) {
                double[] value = new double[width];
                readUniform(entries, value);
                for (int cell = 0; cell < cells; cell++) {
                    System.arraycopy(value, 0, target, start + cell * width, width);
                }
            } else {
                startList(entries).numbers(target, start, cells, width);
            }
            return true;
        });
    }

    /** Of a repeated entry the last counts, as in OpenFOAM. Solvers write only one, so the first is tried first. */
    private void readLast(FieldKind kind, Consumer<Path> included, ValueReader reader) {
        try {
            if (!readEntry(0, kind, included, reader)) {
                return;
            }
        } catch (InputException fault) {
            if (!isRepeated()) {
                throw fault;
            }
        }
        int count = count(included);
        if (count > 1) {
            readEntry(count - 1, kind, included, reader);
        }
    }

    private boolean isRepeated() {
        try {
            return count(included -> {}) > 1;
        } catch (InputException damaged) {
            return false;
        }
    }

    /** Passes so many entries with the cell values, reads the next, and says whether yet another may follow. */
    private boolean readEntry(int passed, FieldKind kind, Consumer<Path> included, ValueReader reader) {
        return FoamFile.read(path, file -> {
            file.characters.onRead(FieldFile::stopIfInterrupted);
            try (Entries entries = new Entries(file, path, root, included)) {
                for (int i = 0; i < passed && entries.seek(keyword(file)); i++) {
                    entries.skipValue();
                }
                if (!reader.read(entries, isUniform(file, entries, kind))) {
                    return false;
                }
                entries.tokens().expect(';', "after the cell values");
                return entries.mayRepeat(keyword(file));
            }
        });
    }

    private int count(Consumer<Path> included) {
        return FoamFile.read(path, file -> {
            file.characters.onRead(FieldFile::stopIfInterrupted);
            try (Entries entries = new Entries(file, path, root, included)) {
                int count = 0;
                for (; hasNext(entries, keyword(file), count > 0); count++) {
                    entries.skipValue();
                }
                return count;
            }
        });
    }

    /** After the cell values, what cannot be understood matters only if it may hide a repetition of them. */
    private static boolean hasNext(Entries entries, String keyword, boolean hasValues) throws IOException {
        try {
            return entries.seek(keyword);
        } catch (InputException e) {
            if (!hasValues || String.valueOf(e.getMessage()).contains(keyword) || entries.mayRepeat(keyword)) {
                throw e;
            }
            return false;
        }
    }

    /** A field without boundary values names its entry differently. */
    private static String keyword(FoamFile file) {
        return file.type().contains("::") ? "value" : "internalField";
    }

    /** A source may outlive the run that opened it, so it cannot ask that run's context. */
    private static void stopIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("Reading was interrupted.");
        }
    }

    private boolean isUniform(FoamFile file, Entries entries, FieldKind kind) throws IOException {
        if (!kindOf(file.type()).equals(Optional.of(kind))) {
            throw new InputException(path + " is a " + Tokens.shown(file.type())
                    + ", unlike the field at the first time. Remove it, or choose another field.");
        }
        String keyword = keyword(file);
        if (!entries.seek(keyword)) {
            throw file.tokens.refuse("there is no " + keyword + ". Copy the file again if it was cut short.");
        }
        Tokens tokens = entries.tokens();
        String form = tokens.next();
        if (!form.equals("uniform") && !form.equals("nonuniform")) {
            throw tokens.refuse("expected 'uniform' or 'nonuniform' after " + keyword + ", but found "
                    + Tokens.shown(form) + ". Correct the file.");
        }
        return form.equals("uniform");
    }

    private static void readUniform(Entries entries, double[] value) throws IOException {
        if (value.length > 1) {
            entries.tokens().expect('(', "before the components");
        }
        for (int k = 0; k < value.length; k++) {
            value[k] = entries.tokens().number();
        }
        if (value.length > 1) {
            entries.tokens().expect(')', "after the last component");
        }
    }

    /** Passes the list's type, as in {@code List<vector>}, and its length. */
    private Lists startList(Entries entries) throws IOException {
        if (entries.tokens().peek() == 'L') {
            entries.tokens().next();
        }
        FoamFile file = entries.current();
        Lists lists = new Lists(file);
        long length = lists.statedLength();
        if (length != cells && length != Lists.UNSTATED) {
            throw file.tokens.refuse("the field has " + length + " values, but the mesh has " + cells
                    + " cells. Remove the times that belong to another mesh, or map them onto this one (mapFields).");
        }
        return lists;
    }
}
