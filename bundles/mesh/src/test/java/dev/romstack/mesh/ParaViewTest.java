package dev.romstack.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.SnapshotSource;
import dev.romstack.api.Spatial;
import dev.romstack.testsupport.Checkout;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** VTK, the library under ParaView, reads what is written. */
class ParaViewTest {
    private static final String READ = """
            from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
            from vtkmodules.util.numpy_support import vtk_to_numpy
            import numpy as np

            def read(name):
                reader = vtkXMLUnstructuredGridReader()
                reader.SetFileName(name)
                reader.Update()
                return reader.GetOutput()

            def volume(cell):
                # By the divergence theorem over VTK's own faces, so a cell that is inside out counts negative.
                total = 0
                for f in range(cell.GetNumberOfFaces()):
                    p = vtk_to_numpy(cell.GetFace(f).GetPoints().GetData())
                    total += np.cross(p[1:-1] - p[0], p[2:] - p[0]).sum(axis=0) @ p[0] / 6
                return total
            """;

    @TempDir
    Path folder;

    @Test
    void shapesKeepTheirTypeVolumeAndValues() throws IOException {
        TestCase foam = new TestCase(folder).mesh(TestMesh.shapes());
        foam.field("0/U", "Vector", 3, IntStream.range(0, 18).asDoubleStream().toArray());
        foam.field("1/U", "Vector", 3, IntStream.range(18, 36).asDoubleStream().toArray());
        foam.field(
                "0/R", "SymmTensor", 6, IntStream.range(0, 36).asDoubleStream().toArray());
        write(foam, "U", List.of("mode 1", "<\"é\" & 2>"));
        write(foam, "R", List.of("stress"));

        List<String> lines = vtk("""
                grid = read('U.vtu')
                print(*[grid.GetCellType(i) for i in range(6)])
                print(*['%.10g' % volume(grid.GetCell(i)) for i in range(6)])
                print(grid.GetCellData().GetVectors().GetName())
                print(*grid.GetCellData().GetArray('<"\\u00e9" & 2>').GetTuple(5))
                print(*read('R.vtu').GetCellData().GetTensors().GetTuple(1))
                """);

        assertEquals(
                List.of("12 42 14 10 42 42", "6 12 1.5 4 5 5", "mode 1", "33.0 34.0 35.0", "6.0 9.0 11.0 7.0 10.0 8.0"),
                lines);
    }

    @Test
    void theAirfoilHasTheShapesThatCheckMeshCounts() throws IOException {
        write(new TestCase(Checkout.sharedData("airfoil")), "k", List.of("k"));

        List<String> lines = vtk("""
                grid = read('k.vtu')
                types = vtk_to_numpy(grid.GetCellTypesArray())
                prisms = sum(types[i] == 42 and grid.GetCell(i).GetNumberOfPoints() == 6 for i in range(len(types)))
                print((types == 12).sum(), prisms, (types == 42).sum() - prisms)
                print(all(volume(grid.GetCell(i)) > 0 for i in range(len(types)) if types[i] != 12 or i % 20 == 0))
                """);

        assertEquals(List.of("11865 54 637", "True"), lines);
    }

    private void write(TestCase foam, String field, List<String> names) throws IOException {
        SnapshotSource source = foam.source(field);
        var file = source.as(Spatial.class).orElseThrow().forParaView(field, names, TestCase.all(source));
        try (OutputStream out = Files.newOutputStream(folder.resolve(file.fileName()))) {
            file.content().write(out);
        }
    }

    private List<String> vtk(String script) {
        return Tools.python(folder, "vtkmodules.vtkIOXML, numpy", READ + script)
                .lines()
                .toList();
    }
}
