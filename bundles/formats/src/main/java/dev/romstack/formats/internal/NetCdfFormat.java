package dev.romstack.formats.internal;

import dev.romstack.api.Plugin;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Format;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Classic netCDF. Files of netCDF-4 are HDF5, and {@link Hdf5Format} reads them. */
@Component(service = Format.class, property = Plugin.ID + "=netcdf")
public final class NetCdfFormat extends ReadOnlyFormat {
    private static final String EXTENSION = ".nc";

    @Override
    public String summary() {
        return "Classic netCDF files: reads only";
    }

    @Override
    public List<String> extensions() {
        return List.of(EXTENSION);
    }

    @Override
    public boolean recognises(Path path) throws IOException {
        FileKind kind = FileKind.of(path);
        return kind == FileKind.NETCDF
                || (isUnclaimed(kind, path)
                        && FileKind.isNamed(path, EXTENSION)
                        && kind != FileKind.HDF5
                        && kind != FileKind.NPY);
    }

    @Override
    public Dataset open(Path path) {
        Place file = Place.of(path);
        return Catalogue.of(file, () -> {}, catalogue -> {
            FileKind kind = FileKind.of(path);
            if (kind != FileKind.NETCDF) {
                throw kind.refusal(file, "it is not a netCDF file, or its start is damaged. Save or copy it again.");
            }
            NetCdfReader.list(catalogue);
        });
    }
}
