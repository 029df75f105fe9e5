package dev.romstack.snapshotfiles.internal;

import static dev.romstack.snapshotfiles.internal.SnapshotFilesTest.read;
import static dev.romstack.testsupport.Messages.assertContains;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.romstack.api.InputException;
import dev.romstack.api.SnapshotSource;
import dev.romstack.testkit.TestContext;
import dev.romstack.testsupport.Tools;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Three snapshots on a grid of 2 × 2 hold the numbers 1 to 12, at the times 0, 1 and 4. */
class NetCdfSnapshotsTest {
    private static final double[] U =
            IntStream.rangeClosed(1, 12).asDoubleStream().toArray();
    private static final String SCRIPT = """
            import netCDF4, numpy as np
            u = np.arange(1.0, 13).reshape(3, 2, 2)
            def write(name, values=u, times=(0, 1, 4), axis=0, version="NETCDF4"):
                with netCDF4.Dataset(name, "w", format=version) as file:
                    for dimension, length in dict(time=len(values), y=2, x=2).items():
                        file.createDimension(dimension, length)
                    if times:
                        file.createVariable("time", "f8", "time")[:] = times
                        file.createVariable("time_bnds", "f8", ("time", "x"))[:] = 0
                    dimensions = ["y", "x"]
                    file.createVariable("depth", "f8", dimensions)[:] = np.ma.masked_equal([[2.0, 0], [3, 5]], 0)
                    dimensions.insert(axis, "time")
                    field = file.createVariable("T", "i2", dimensions, fill_value=-1)
                    field.scale_factor, field.add_offset = 0.5, -20.0
                    field.set_auto_maskandscale(False)
                    field[:] = np.moveaxis(np.ma.filled(2 * (values + 20), -1), 0, axis)
            for axis in range(3):
                write(f"axis{axis}.nc", axis=axis)
            write("classic.nc", version="NETCDF3_CLASSIC")
            write("part1.nc", u[:2], (0, 1))
            write("part2.nc", u[2:], (4,))
            write("bare.nc", times=())
            write("backwards.nc", times=(4, 1, 0))
            land = np.ma.masked_where(u % 4 == 2, u)
            write("land.nc", land)
            for k in range(3):
                write(f"step{k}.nc", land[k:k + 1], (k,))
            write("cloud.nc", np.ma.masked_equal(u, 7))
            write("thaw.nc", np.ma.masked_equal(u, 3))
            write("gap.nc", np.ma.masked_less(u, 5))
            """;

    @TempDir
    static Path folder;

    private final TestContext context = SnapshotContractTest.withFormats();

    @BeforeAll
    static void write() {
        Tools.python(folder, "numpy, netCDF4", SCRIPT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"axis0.nc", "axis1.nc", "axis2.nc --field T", "classic.nc", "part*.nc"})
    void theTimeAxisCountsAndWeighsTheSnapshots(String arguments) {
        SnapshotSource source = open(arguments);

        assertArrayEquals(U, read(source, 0));
        assertArrayEquals(new double[] {9, 10, 11, 12}, read(source, 2));
        assertArrayEquals(new double[] {0, 1, 4}, source.times().orElseThrow());
        assertArrayEquals(new double[] {0.5, 2, 1.5}, source.weights().orElseThrow());
        assertEquals(List.of(), context.warnings());
    }

    @ParameterizedTest
    @CsvSource({"bare.nc, ''", "backwards.nc, do not increase", "axis0.nc --rows, --times axis0.nc:time"})
    void otherwiseEachCountsOne(String arguments, String warning) {
        SnapshotSource source = open(arguments);

        assertArrayEquals(U, read(source, 0));
        assertEquals(Optional.empty(), source.weights());
        assertEquals(warning.isEmpty(), context.warnings().isEmpty());
        assertContains(context.warnings().toString(), warning);
    }

    @Test
    void rowsAgainstTheTimeAxisDrawAWarning() {
        assertEquals(2, open("axis2.nc --rows").count());
        assertContains(context.warnings().toString(), "time is dimension 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"land.nc", "land.nc --rows", "step*.nc"})
    void maskedCellsAreLeftOutAndNeedNoVolume(String arguments) {
        SnapshotSource source = open(arguments + " --mass land.nc:depth");

        assertArrayEquals(new double[] {1, 0, 3, 4, 5, 0, 7, 8, 9, 0, 11, 12}, read(source, 0));
        Matrix mass = source.mass().orElseThrow();
        assertEquals(List.of(2.0, 3.0, 5.0), List.of(mass.get(0, 0), mass.get(2, 2), mass.get(3, 3)));
        assertContains(context.warnings().toString(), "1 of the 4 values", "left out");
    }

    @ParameterizedTest
    @CsvSource({
        "cloud.nc, time step 2: value 3 is missing",
        "thaw.nc, time step 2: value 3 is present",
        "gap.nc, time step 1: every value",
        "axis0.nc --mass land.nc:depth, cell volume 2 is NaN"
    })
    void aMaskThatChangesIsRefused(String arguments, String cause) {
        InputException refusal = assertThrows(InputException.class, () -> read(open(arguments), 0));
        assertContains(String.valueOf(refusal.getMessage()), cause);
    }

    @Test
    void aRangeOfTimesLeavesOutAMissingSnapshot() {
        assertArrayEquals(new double[] {5, 6, 7, 8, 9, 10, 11, 12}, read(open("gap.nc --range 1:"), 0));
    }

    private SnapshotSource open(String arguments) {
        return SnapshotFilesTest.open(folder, arguments, context);
    }
}
