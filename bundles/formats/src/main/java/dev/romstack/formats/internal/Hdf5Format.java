package dev.romstack.formats.internal;

import dev.romstack.api.Plugin;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Format;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** HDF5 and netCDF-4. Datasets are listed as {@code group/name}, with the shapes that h5py and h5dump show. */
@Component(service = Format.class, property = Plugin.ID + "=hdf5")
public final class Hdf5Format extends ReadOnlyFormat {
    @Override
    public String summary() {
        return "HDF5 and netCDF-4 files: reads only";
    }

    @Override
    public List<String> extensions() {
        return List.of(".h5", ".hdf5");
    }

    @Override
    public boolean recognises(Path path) throws IOException {
        FileKind kind = FileKind.of(path);
        boolean named = extensions().stream().anyMatch(extension -> FileKind.isNamed(path, extension));
        return isUnclaimed(kind, path) && (kind == FileKind.HDF5 || (named && kind != FileKind.NPY));
    }

    @Override
    public Dataset open(Path path) {
        Place file = Place.of(path);
        return file.read(() -> {
            FileKind kind = FileKind.of(path);
            if (kind != FileKind.HDF5) {
                throw kind.refusal(file, "it is no HDF5 file, or its start is damaged. Save or copy it again.");
            }
            FileChannel channel = FileChannel.open(path);
            return Catalogue.of(file, channel, catalogue -> {
                Hdf5File hdf5 = Hdf5File.open(file, channel);
                hdf5.guarded(file, () -> Hdf5Reader.list(hdf5.root(file), catalogue));
            });
        });
    }
}
