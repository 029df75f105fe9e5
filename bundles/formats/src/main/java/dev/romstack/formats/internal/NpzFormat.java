package dev.romstack.formats.internal;

import dev.romstack.api.Plugin;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Format;
import dev.romstack.api.io.Variable;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** NumPy's archive of named arrays. */
@Component(service = Format.class, property = Plugin.ID + "=npz")
public final class NpzFormat implements Format {
    private static final String EXTENSION = ".npz";

    @Override
    public String summary() {
        return "NumPy archives of named arrays";
    }

    @Override
    public List<String> extensions() {
        return List.of(EXTENSION);
    }

    @Override
    public boolean recognises(Path path) throws IOException {
        FileKind kind = FileKind.of(path);
        return kind.isDecisive() ? kind == FileKind.NPZ : FileKind.isNamed(path, EXTENSION);
    }

    @Override
    public Dataset open(Path path) {
        Place file = Place.of(path);
        return file.read(() -> NpzReader.open(file));
    }

    @Override
    public void write(List<Variable> variables, Path path) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(path))) {
            NpzWriter.write(variables, out);
        }
    }
}
