package dev.romstack.mesh;

import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.InputException;
import dev.romstack.testsupport.Execution;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases that OpenFOAM itself wrote: a box of 6 x 4 cells of volume 1/8, whose velocities count up. */
class FoamFilesTest {
    private static final int CELLS = 24;

    /** Debian's programs do not find their own settings unless they are told where. */
    private static final String HOME = System.getenv().getOrDefault("WM_PROJECT_DIR", "/usr/share/openfoam");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"ascii, off, U", "ascii, on, U.gz", "binary, off, U"})
    void aDecomposedAndAReconstructedCaseGiveTheSameField(String format, String compression, String written)
            throws IOException {
        TestCase foam = meshed(format, compression);

        run("decomposePar");
        Files.delete(folder.resolve("0/U"));

        assertTrue(Files.exists(folder.resolve("processor3/0").resolve(written)));
        assertBox(foam);
        TestCase share = new TestCase(Files.move(folder.resolve("processor0"), folder.resolve("copy")));
        assertFails(InputException.class, () -> share.source("U"), "one processor's share");
        assertFails(InputException.class, () -> foam.source("U"), "processor0 is missing");
        Files.move(share.root, folder.resolve("processor0"));

        run("reconstructPar", "-withZero");
        Files.move(folder.resolve("processor0"), folder.resolve("unused"));

        assertTrue(Files.exists(folder.resolve("0").resolve(written)));
        assertBox(foam);
        assertEquals(CELLS, PolygonMesh.read(folder, foam.context).cells());
    }

    @Test
    void theCommandInTheMessageJoinsCollatedFiles() throws IOException {
        TestCase foam = meshed("binary", "off");
        run("decomposePar", "-fileHandler", "collated");
        Files.move(folder.resolve("0"), folder.resolve("0.orig"));

        assertFails(InputException.class, () -> foam.source("U"), "collated", "reconstructPar");
        run("reconstructPar", "-withZero");

        assertBox(foam);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "internalField uniform 1; boundaryField { a { value $internalField; } } internalField uniform 2;",
                "internalField nonuniform List<scalar> 2(1 2); v 3; v 4; internalField uniform $v;",
                "internalField uniform 1;\n#include \"later\"\n",
                "a { p 1; q 2; } a { p 3; } internalField uniform $a.q;",
                "x 7; a { x 1; } a { y $x; } internalField uniform $a.y;",
                "x 7; a { x 1; } b { $a; y $x; } internalField uniform $b.y;",
                "a { internalField uniform 6; } internalField uniform 1; $a;",
                "x 7; a { x 1; }\n#inputMode overwrite\na { z 2; } b { $a; y $x; } internalField uniform $b.y;"
            })
    void repeatedEntriesMeanWhatTheyMeanToOpenFoam(String body) {
        TestCase foam = new TestCase(folder).mesh(TestMesh.row()).file("0/p", "volScalarField", body);
        foam.text("0/later", "internalField uniform 5;");

        String value = run("foamDictionary", "0/p", "-entry", "internalField", "-value");
        assertEquals(Double.parseDouble(value.replace("uniform", "")), foam.values("p")[2]);
    }

    private static void assertBox(TestCase foam) {
        assertArrayEquals(
                IntStream.range(0, 3 * CELLS).mapToDouble(i -> i / 4.0).toArray(), foam.values("U"));
        for (double volume : TestCase.masses(foam.source("U"))) {
            assertEquals(0.125, volume, 1e-15);
        }
    }

    private TestCase meshed(String format, String compression) {
        String values = IntStream.range(0, CELLS)
                .mapToObj(i -> "(" + 0.75 * i + " " + (0.75 * i + 0.25) + " " + (0.75 * i + 0.5) + ")")
                .collect(Collectors.joining(" "));
        TestCase foam = new TestCase(folder)
                .file("system/controlDict", "dictionary", """
                        startFrom startTime; startTime 0; stopAt endTime; endTime 1; deltaT 1;
                        writeControl timeStep; writeInterval 1; writeFormat %s; writeCompression %s;
                        """.formatted(format, compression))
                .file("system/fvSchemes", "dictionary", """
                        ddtSchemes {} gradSchemes {} divSchemes {} laplacianSchemes {}
                        interpolationSchemes {} snGradSchemes {}
                        """)
                .file("system/fvSolution", "dictionary", "")
                .file("system/decomposeParDict", "dictionary", """
                        numberOfSubdomains 4; method simple; simpleCoeffs { n (2 2 1); delta 0.001; }
                        """)
                .file("system/blockMeshDict", "dictionary", """
                        vertices ((0 0 0) (3 0 0) (3 2 0) (0 2 0) (0 0 0.5) (3 0 0.5) (3 2 0.5) (0 2 0.5));
                        blocks (hex (0 1 2 3 4 5 6 7) (6 4 1) simpleGrading (1 1 1));
                        boundary (walls { type wall; faces ((3 7 6 2) (0 4 7 3) (2 6 5 1) (1 5 4 0)); });
                        """)
                .file("0/U", "volVectorField", """
                        dimensions [0 1 -1 0 0 0 0];
                        internalField nonuniform List<vector> %d(%s);
                        boundaryField { walls { type zeroGradient; } defaultFaces { type empty; } }
                        """.formatted(CELLS, values));
        run("blockMesh");
        return foam;
    }

    private String run(String... command) {
        Tools.require(command[0]);
        return Execution.of(folder, Map.of("WM_PROJECT_DIR", HOME, "PWD", folder.toString()), "", List.of(command))
                .successfulOutput();
    }
}
