package dev.romstack.snapshotfiles.internal;

import dev.romstack.api.Model;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.SnapshotSource;
import dev.romstack.formats.internal.Hdf5Format;
import dev.romstack.formats.internal.MatFormat;
import dev.romstack.formats.internal.MatrixMarketFormat;
import dev.romstack.formats.internal.NetCdfFormat;
import dev.romstack.formats.internal.NpyFormat;
import dev.romstack.formats.internal.NpzFormat;
import dev.romstack.formats.internal.TableFormat;
import dev.romstack.testkit.ModelContract;
import dev.romstack.testkit.TestContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

class SnapshotContractTest extends ModelContract<SnapshotOptions> {
    @TempDir
    static Path folder;

    @BeforeAll
    static void write() throws IOException {
        Files.writeString(folder.resolve("u.csv"), "t,a,b\n0,1.5,2\n1,2.5,3\n3,1,1\n");
    }

    static TestContext withFormats() {
        return new TestContext(
                new TableFormat(),
                new Hdf5Format(),
                new MatFormat(),
                new MatrixMarketFormat(),
                new NetCdfFormat(),
                new NpyFormat(),
                new NpzFormat());
    }

    @Override
    protected ModelFactory<SnapshotOptions> plugin() {
        return new SnapshotFiles();
    }

    @Override
    protected Map<String, Object> settings() {
        return Map.of("file", List.of(folder.resolve("u.csv").toString()));
    }

    @Override
    protected TestContext context() {
        return withFormats();
    }

    @Override
    protected boolean isStorable() {
        return false;
    }

    @Override
    protected double[] behaviour(Model model) {
        return SnapshotFilesTest.read((SnapshotSource) model, 0);
    }
}
