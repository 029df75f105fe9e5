package dev.romstack.formats.internal;

import dev.romstack.api.Plugin;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Format;
import dev.romstack.api.io.StoredArray;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** NumPy's file of one array, which is listed under the name {@code array}. */
@Component(service = Format.class, property = Plugin.ID + "=npy")
public final class NpyFormat extends ReadOnlyFormat {
    private static final String EXTENSION = ".npy";

    @Override
    public String summary() {
        return "NumPy files of one array: reads only";
    }

    @Override
    public List<String> extensions() {
        return List.of(EXTENSION);
    }

    @Override
    public boolean recognises(Path path) throws IOException {
        FileKind kind = FileKind.of(path);
        return isUnclaimed(kind, path) && (kind == FileKind.NPY || FileKind.isNamed(path, EXTENSION));
    }

    @Override
    public Dataset open(Path path) {
        Place file = Place.of(path);
        StoredArray array = file.read(() -> array(file));
        return Catalogue.of(file, () -> {}, catalogue -> catalogue.addArray("array", place -> array));
    }

    private static StoredArray array(Place file) throws IOException {
        FileKind kind = FileKind.of(file.file());
        if (kind != FileKind.NPY) {
            throw kind.refusal(file, "it is no npy file, or its start is damaged. Save it with numpy.save.");
        }
        try (InputStream stream = Files.newInputStream(file.file())) {
            NpyHeader header = NpyHeader.read(file, stream);
            NumberType type = header.numberType(file);
            Extent extent = Extent.of(file, header.dimensions());
            // Further arrays, as repeated calls of numpy.save append them, must not be dropped unnoticed.
            extent.requireExactly(file, type, Files.size(file.file()) - header.length());
            Payload payload = new Payload.Plain(file.file(), header.length(), type, header.order());
            return new FlatArray(file, extent, payload, !header.fortranOrder(), true);
        }
    }
}
