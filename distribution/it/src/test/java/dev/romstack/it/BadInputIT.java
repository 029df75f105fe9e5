package dev.romstack.it;

import static dev.romstack.it.Romstack.BALANCE;
import static dev.romstack.it.Romstack.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every mistake gives exit status 2 and one message, and leaves earlier results alone. */
class BadInputIT {
    private static final String REDUCE = "reduce m" + BALANCE + "--order 1 --out out";

    @TempDir
    Path folder;

    private Romstack romstack;
    private Path model;
    private Path earlier;

    @BeforeEach
    void layOutAModelAndAnEarlierResult() throws IOException {
        romstack = Romstack.in(folder);
        model = SmallModels.twoLags(folder.resolve("m"));
        earlier = Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("result.json"), "earlier");
    }

    @AfterEach
    void theEarlierResultIsUntouched() throws IOException {
        try (Stream<Path> files = Files.list(earlier.getParent())) {
            assertEquals(List.of(earlier), files.toList());
        }
        assertEquals("earlier", Files.readString(earlier));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "reduse m|Did you mean 'reduce'?",
                "reduce m --methd balanced-truncation --out out|Did you mean '--method'?",
                "reduce m --method balanced-truncation|--out",
                "reduce m --method balanced-trunction --out out|Did you mean 'balanced-truncation'?",
                "reduce convection-difusion --method balanced-truncation --out out|Did you mean 'convection-diffusion-2d'?",
                "reduce none.mat --method balanced-truncation --out out|none.mat: no such file",
                REDUCE + " --set reduce.varient=truncate|Did you mean 'variant'?",
                // The model is missing too, so the name is checked before any work.
                "reduce none.mat --method pod --set validate.reference=pdo --out out|Choose from: pod.",
                REDUCE + " --tol 1e-3|Give one of them",
                "reduce m" + BALANCE + "--order -3 --out out|--order",
                REDUCE + " --set reduce.order=5|reduce.order is given twice",
                "reduce m" + BALANCE + "--order 1 --out out/result.json/deeper|is a file, not a folder",
                "run none.toml --out out|none.toml: no such file",
                "export m out/m.xlsx|.npz",
                "describe nothing|neither a plugin's id nor a file",
                "list --plugins nowhere|nowhere: no such file"
            })
    void aMistakeOnTheCommandLine(String arguments, String expected) {
        assertRefused(romstack.run(arguments), expected);
    }

    @ParameterizedTest
    @CsvSource({
        "B, 3, 1, 1 1 1, B is 3 x 1",
        "A, 2, 2, -1 NaN 0 -2, NaN",
        "C, 1, 2, 1 Inf, Inf",
        "A, 2, 2, -1 0, A.mtx",
        "A, 2000000000, 2000000000, 1, A.mtx",
        "E, 2, 2, 1 1 1 1, singular"
    })
    void aBadMatrix(String name, long rows, long columns, String entries, String expected) throws IOException {
        SmallModels.write(model, name, rows, columns, entries);
        assertRefused(romstack.run(REDUCE), expected);
    }

    @Test
    void aMissingVariable() throws IOException {
        Files.move(model.resolve("B.mtx"), model.resolve("loads.mtx"));
        assertRefused(romstack.run(REDUCE), "B", "loads");
    }

    @Test
    void complexData() throws IOException {
        Files.writeString(model.resolve("B.mtx"), "%%MatrixMarket matrix array complex general\n2 1\n1 0\n1 1\n");
        assertRefused(romstack.run(REDUCE), "B.mtx", "complex");
    }

    @ParameterizedTest
    @CsvSource({"cut.mat", "cut.npz"})
    void aTruncatedFile(String name) throws IOException {
        romstack.run("export m " + name).successfulOutput();
        byte[] whole = Files.readAllBytes(folder.resolve(name));
        Files.write(folder.resolve(name), Arrays.copyOf(whole, whole.length - 21));
        assertRefused(romstack.run("reduce " + name + BALANCE + "--out out"), name);
    }

    @Test
    void aModelTooLargeForTheHeap() {
        assertRefused(
                romstack.with("ROMSTACK_JAVA_OPTS", "-Xmx100m")
                        .run("reduce convection-diffusion-2d" + BALANCE
                                + "--set model.nodes=101 --set solvers.lyapunov=dense-lyapunov --out out"),
                "GiB of memory");
    }
}
