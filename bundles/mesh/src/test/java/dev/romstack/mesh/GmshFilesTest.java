package dev.romstack.mesh;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.InputException;
import dev.romstack.testkit.TestContext;
import dev.romstack.testsupport.Checkout;
import dev.romstack.testsupport.Execution;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that Gmsh itself wrote. */
class GmshFilesTest {
    /** A clockwise square of 2 x 2 with 4 lines a side. Curve 1 and the surface are in two groups each. */
    private static final String GEOMETRY = """
            Point(1) = {0, 0, 0}; Point(2) = {2, 0, 0}; Point(3) = {2, 2, 0}; Point(4) = {0, 2, 0};
            Point(5) = {7, 7, 0};
            Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
            Curve Loop(1) = {-4, -3, -2, -1}; Plane Surface(1) = {1};
            Transfinite Curve{1:4} = 5; Transfinite Surface{1};
            Physical Curve("süd wall", 1) = {1}; Physical Curve("all", 2) = {1:4}; Physical Curve(7) = {-2};
            Physical Point("far", 3) = {5};
            """;

    private static final String SURFACES = "Physical Surface(\"fluid\", 8) = {1}; Physical Surface(9) = {1};\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"v22, 0.894178276748", "v41, 0.894178276748", "v41-binary, 0.894178276748", "v41-order2, 0.8941460283"})
    void theCylinderHasItsPublishedSizes(String form, double area) {
        TriangleMesh mesh = Meshes.read(Checkout.sharedData("meshes/cylinder-" + form + ".msh"));

        assertEquals(List.of(1196, 1196 + 3411, 2215), List.of(mesh.vertices(), mesh.nodes(), mesh.triangles()));
        assertEquals(List.of("inlet", "outlet", "walls", "cylinder"), mesh.groups());
        assertEquals(List.of(15, 8, 114, 40), lineCounts(mesh));
        assertEquals(3 * 177, mesh.boundaryEdges().length);
        assertEquals(area, Meshes.area(mesh), 5e-11);
        assertEquals(area - 2.2 * 0.41, Meshes.enclosed(mesh, mesh.edges("cylinder")), 5e-11);
    }

    @ParameterizedTest
    @CsvSource({
        "-format msh22",
        "-format msh22 -bin -order 2",
        "-format msh22 -save_parametric -part 2",
        "-format msh22 -save_parametric -bin",
        "-format msh41 -order 2 -save_parametric",
        "-format msh41 -bin -save_all -save_parametric",
        "-format msh41 -part 3",
        "-format msh41 -bin -part 3 -part_ghosts"
    })
    void everyFormGivesTheSameMesh(String flags) throws IOException {
        TestContext context = new TestContext();

        assertSquare(TriangleMesh.readGmsh(gmsh(GEOMETRY + SURFACES, flags), context));
        assertEquals(List.of(), context.warnings());
    }

    @ParameterizedTest
    @CsvSource({
        "-format msh22",
        "-format msh22 -bin -part_ghosts",
        "-format msh41 -part_no_topo",
        "-format msh41 -bin -part_ghosts"
    })
    void noFileOfASplitMeshPassesAsTheWhole(String flags) throws IOException {
        Files.writeString(folder.resolve("split.geo"), GEOMETRY + SURFACES);
        run("split.geo -2 -part 3 -part_split " + flags);

        for (int partition = 1; partition <= 3; partition++) {
            Path part = folder.resolve("split_" + partition + ".msh");
            assertFails(InputException.class, () -> Meshes.read(part), "only a part", "partition " + partition);
            assertFails(InputException.class, () -> PolygonMesh.read(part, new TestContext()), "only a part");
        }
    }

    @ParameterizedTest
    @CsvSource({"msh40, 4.0", "msh1, 1"})
    void theCommandInTheMessageConvertsAnOldVersion(String format, String version) throws IOException {
        Path old = gmsh(GEOMETRY + "Physical Surface(9) = {1};\n", "-format " + format);
        String flags = "-save -format msh41 -o converted.msh";
        assertFails(
                InputException.class, () -> Meshes.read(old), "version " + version, "gmsh \"" + old + "\" " + flags);

        run(old.getFileName() + " " + flags);
        assertEquals(4, Meshes.area(Meshes.read(folder.resolve("converted.msh"))), 1e-12);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Recombine Surface{1}; | -bin | type 3 is a quadrangle",
                "Mesh.ElementOrder = 3; | -format msh22 | order 3 or more",
                "e[] = Extrude {0, 0, 1} {Surface{1};}; Physical Volume(1) = {e[1]}; | -3 | type 4 is a solid",
                "Rotate {{1, 0, 0}, {0, 0, 0}, 0.1} {Surface{1};} | -bin | not parallel to the x-y plane",
                "Delete Physicals; Physical Curve(1) = {1}; | -bin | add a Physical Surface"
            })
    void otherMeshesAreRefused(String change, String flags, String message) throws IOException {
        Path file = gmsh(GEOMETRY + SURFACES + change + "\n", flags);

        assertFails(InputException.class, () -> Meshes.read(file), file.toString(), message);
    }

    @Test
    void groupsThatWereNotSavedAreExplained() throws IOException {
        TestContext context = new TestContext();
        TriangleMesh mesh = TriangleMesh.readGmsh(gmsh(GEOMETRY + SURFACES, "-format msh22 -save_all"), context);

        assertContains(context.warnings().get(0), "'süd wall' has no lines", "-save_all");
        assertFails(InputException.class, () -> mesh.edges("all"), "none at all");
    }

    @ParameterizedTest
    @CsvSource({"-format msh22 -bin", "-format msh41 -bin", "-format msh41"})
    void damageNeverCrashesAndACutIsAlwaysNoticed(String flags) throws IOException {
        Path file = gmsh(GEOMETRY + SURFACES, flags + " -order 2");
        byte[] whole = Files.readAllBytes(file);
        Random random = new Random(8);
        for (int trial = 0; trial < 200; trial++) {
            Files.write(file, Arrays.copyOf(whole, random.nextInt(whole.length - 1)));
            assertFails(InputException.class, () -> Meshes.read(file), file.toString());

            byte[] damaged = whole.clone();
            damaged[random.nextInt(whole.length)] = (byte) random.nextInt();
            try {
                assertEquals(32, Meshes.read(Files.write(file, damaged)).triangles());
            } catch (InputException refusal) {
                assertContains(String.valueOf(refusal.getMessage()), file.toString());
            }
        }
    }

    private static void assertSquare(TriangleMesh mesh) {
        assertEquals(List.of(25, 81, 32), List.of(mesh.vertices(), mesh.nodes(), mesh.triangles()));
        assertEquals(4, Meshes.area(mesh), 1e-12);
        assertEquals(List.of("süd wall", "all", "7"), mesh.groups());
        assertEquals(List.of(4, 16, 4), lineCounts(mesh));
        assertEquals(4, Meshes.enclosed(mesh, mesh.edges("7")), 1e-12);
    }

    private static List<Integer> lineCounts(TriangleMesh mesh) {
        return mesh.groups().stream().map(group -> mesh.edges(group).length / 3).toList();
    }

    private Path gmsh(String geometry, String flags) throws IOException {
        Files.writeString(folder.resolve("square.geo"), geometry);
        run("square.geo -2 " + flags + " -o square.msh");
        return folder.resolve("square.msh");
    }

    private void run(String arguments) {
        Tools.require("gmsh");
        Execution.of(folder, ("gmsh " + arguments).split(" ")).successfulOutput();
    }
}
