package dev.romstack.formats.internal;

import static dev.romstack.formats.internal.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.io.Dataset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files that {@code hdf5.py} generates from a seed give the very numbers that h5py reads from them. */
class Hdf5FormatTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void write() throws IOException {
        Fixtures.runScript(folder, "numpy, h5py", "hdf5.py");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "random0", "random1", "random2", "random3", "random4", "random5",
                "long-earliest", "long-latest", "types", "odd", "small", "small-old"
            })
    void agreesWithH5py(String name) throws IOException {
        assertAgrees(folder.resolve(name + ".h5"), folder.resolve(name + ".npz"));
    }

    private static void assertAgrees(Path file, Path reference) throws IOException {
        try (Dataset actual = Fixtures.open(file);
                Dataset expected = Fixtures.open(reference)) {
            assertFalse(expected.names().isEmpty());
            for (String name : expected.names()) {
                Fixtures.assertSameSlices(expected.array(name, done -> {}), actual.array(name, done -> {}), name);
            }
            assertTrue(actual.names().stream().noneMatch(name -> name.startsWith("type")));
        }
    }

    @Test
    void aUserBlockMayBePutInFrontLater() throws IOException {
        assertAgrees(folder.resolve("prefixed.h5"), folder.resolve("odd.npz"));
    }

    @Test
    void readsTheLayoutOfHdf5Version2() throws IOException {
        try (Dataset dataset = Fixtures.open("h5py-layout-5.h5")) {
            for (String index : List.of("single", "fixed", "extensible", "tree")) {
                Fixtures.assertDense(Fixtures.M, dataset.matrix(index));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"long-earliest.h5", "long-latest.h5"})
    void listsEveryMemberOfALargeGroup(String file) throws IOException {
        try (Dataset dataset = Fixtures.open(folder.resolve(file))) {
            assertEquals(
                    2000,
                    dataset.names().stream()
                            .filter(name -> name.startsWith("many/"))
                            .count());
        }
    }

    @Test
    void warnsOfWhatWasNeverWrittenOnlyWhenItIsRead() throws IOException {
        List<String> warnings = new ArrayList<>();
        try (Dataset dataset = Fixtures.open(folder.resolve("odd.h5"))) {
            dataset.warnTo(warnings::add);
            dataset.matrix("masked");
            dataset.array("unfinished", done -> {});
            assertEquals(List.of(), warnings);
            dataset.matrix("unfinished");
            dataset.matrix("untouched");
        }
        assertTrue(warnings.get(0).matches(".*unfinished: 2 of its 6 chunks were never written.*fill value, 2.5.*"));
        assertTrue(warnings.get(1).matches(".*untouched: its values were never written.*fill value, 0.*"));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            virtual,  virtual HDF5 dataset
            external, external storage
            absurd,   never written
            szip,     h5repack
            zstd,     filter 32015 (Zstandard)
            complex,  complex
            link,     never followed
            """)
    void refusesByName(String kind, String cause) {
        assertRefused(() -> Fixtures.read(folder.resolve("odd.h5"), "refused " + kind), "odd.h5", cause);
    }

    @ParameterizedTest
    @CsvSource({"small.h5, true", "small-old.h5, false"})
    void damageIsRefusedOrHarmless(String file, boolean checksummed, @TempDir Path scratch) throws IOException {
        DamageTest.assertSurvives(folder.resolve(file), checksummed, scratch);
    }
}
