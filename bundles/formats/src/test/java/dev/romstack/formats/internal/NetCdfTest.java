package dev.romstack.formats.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.StoredArray;
import dev.romstack.api.io.StoredArray.Axis;
import dev.romstack.api.io.StoredArray.TimeAxis;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files of {@code netcdf.py} give the values and masks that the netCDF library reads from them. */
class NetCdfTest {
    private static final String BY_TIME = " by time";

    @TempDir
    static Path folder;

    @BeforeAll
    static void write() throws IOException {
        Fixtures.runScript(folder, "numpy, netCDF4", "netcdf.py");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"NETCDF4", "NETCDF4_CLASSIC", "NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA"})
    void agreesWithTheLibrary(String version) throws IOException {
        try (Dataset actual = Fixtures.open(folder.resolve(version + ".nc"));
                Dataset expected = Fixtures.open(folder.resolve(version + ".npz"))) {
            List<String> variables = expected.names().stream()
                    .filter(name -> !name.endsWith(BY_TIME))
                    .toList();
            assertEquals(Set.copyOf(variables), Set.copyOf(actual.names()));
            for (String name : variables) {
                StoredArray array = actual.array(name, done -> {});
                assertTrue(array.isMasked());
                Fixtures.assertSameSlices(expected.array(name, done -> {}), array, name);
            }
            for (String name : List.of("packed", "inner", "inner_chunked", "last")) {
                StoredArray moved = expected.array(name + BY_TIME, done -> {});
                TimeAxis time = actual.array(name, done -> {}).timeAxis().orElseThrow();
                assertEquals(Optional.of(name.equals("packed") ? "time" : "day"), time.variable());
                int count = moved.shape().get(0);
                for (int first : new int[] {0, 2}) {
                    assertArrayEquals(
                            Fixtures.read(moved, moved.slices(Axis.FIRST, done -> {}), count, first),
                            Fixtures.read(moved, time.slices(done -> {}), count, first),
                            name);
                }
            }
            assertEquals(Optional.empty(), actual.array("timeless", done -> {}).timeAxis());
        }
    }

    @Test
    void theRecordsOfASingleVariableHaveNoPadding() throws IOException {
        Fixtures.assertDense(new double[][] {{1, 2, 3}, {4, 5, 6}}, Fixtures.read(folder.resolve("single.nc"), "u"));
    }

    @Test
    void aGroupUsesItsParentsDimensionsAndLimitsMayBeUnpacked() throws IOException {
        try (Dataset dataset = Fixtures.open(folder.resolve("groups.nc"))) {
            Fixtures.assertDense(new double[][] {{Double.NaN, 9}, {11, Double.NaN}}, dataset.matrix("run/u"));
            TimeAxis time = dataset.array("run/u", done -> {}).timeAxis().orElseThrow();
            assertEquals(1, time.dimension());
            assertEquals(Optional.empty(), time.variable());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"single.nc", "groups.nc"})
    void damageIsRefusedOrHarmless(String file, @TempDir Path scratch) throws IOException {
        DamageTest.assertSurvives(folder.resolve(file), false, scratch);
    }
}
