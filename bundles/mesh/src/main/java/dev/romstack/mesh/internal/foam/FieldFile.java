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

    /** Checks everything that precedes a list of values, and tells of each file that is included. */
    void check(FieldKind kind, Consumer<Path> included) {
        FoamFile.read(path, file -> {
            try (Entries entries = new Entries(file, path, root, included)) {
                if (isUniform(file, entries, kind)) {
                    readUniform(entries, new double[kind.components()]);
                } else {
                    startList(entries);
                }
                return this;
            }
        });
    }

    void read(FieldKind kind, double[] target, int start) {
        int width = kind.components();
        FoamFile.read(path, file -> {
            file.characters.onRead(FieldFile::stopIfInterrupted);
            try (Entries entries = new Entries(file, path, root, included -> {})) {
                if (isUniform(file, entries, kind)) {
                    double[] value = new double[width];
                    readUniform(entries, value);
                    for (int cell = 0; cell < cells; cell++) {
                        System.arraycopy(value, 0, target, start + cell * width, width);
                    }
                } else {
                    startList(entries).numbers(target, start, cells, width);
                }
                entries.tokens().expect(';', "after the cell values");
                file.characters.drain();
                return this;
            }
        });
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
        // A field without boundary values names its entry differently.
        String keyword = file.type().contains("::") ? "value" : "internalField";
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
