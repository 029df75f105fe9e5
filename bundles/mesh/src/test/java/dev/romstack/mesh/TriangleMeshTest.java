package dev.romstack.mesh;

import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.InputException;
import dev.romstack.api.report.Picture;
import dev.romstack.testsupport.Checkout;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The unit square, and fields on it and on the example's curved mesh. */
class TriangleMeshTest {
    private final TriangleMesh channel = Meshes.read(Checkout.root().resolve("examples/meshes/channel.msh"));

    @Test
    void theSquareIsCutFromLowerLeftToUpperRight() {
        TriangleMesh square = TriangleMesh.unitSquare(3);

        assertEquals(List.of(16, 49, 18), List.of(square.vertices(), square.nodes(), square.triangles()));
        assertEquals(1, Meshes.area(square), 1e-14);
        assertEquals(1, Meshes.enclosed(square, square.boundaryEdges()), 1e-14);
        for (int i = 0; i < 3 * square.triangles(); i++) {
            int start = square.node(i / 3, i % 3);
            int end = square.node(i / 3, (i + 1) % 3);
            assertTrue((square.x(end) - square.x(start)) * (square.y(end) - square.y(start)) >= 0);
            assertEquals((square.x(start) + square.x(end)) / 2, square.x(square.node(i / 3, 3 + i % 3)));
        }
        assertEquals(
                9,
                Arrays.stream(square.edges("left"))
                        .filter(node -> square.x(node) == 0)
                        .count());
        assertEquals(
                9,
                Arrays.stream(square.edges("right"))
                        .filter(node -> square.x(node) == 1)
                        .count());
        assertEquals(
                9,
                Arrays.stream(square.edges("bottom"))
                        .filter(node -> square.y(node) == 0)
                        .count());
        assertEquals(
                9,
                Arrays.stream(square.edges("top"))
                        .filter(node -> square.y(node) == 1)
                        .count());
        assertFails(InputException.class, () -> square.edges("lid"), "'lid'", "left, right, bottom, top");
        assertFails(InputException.class, () -> TriangleMesh.unitSquare(100_000), "cells per side");
    }

    @Test
    void aQuadraticIsDrawnExactlyOnStraightTriangles() {
        TriangleMesh square = TriangleMesh.unitSquare(2);
        Picture picture = square.picture("f", "Exact.", Meshes.atNodes(square, (x, y) -> x * x - 3 * x * y + y));

        assertEquals("Exact. x from 0 to 1 across, y from 0 to 1 up.", picture.caption());
        int width = picture.width();
        for (int pixel = 0; pixel < width * width; pixel++) {
            int row = pixel / width;
            double x = (pixel % width + 0.5) / width;
            double y = 1 - (row + 0.5) / width;
            assertEquals(x * x - 3 * x * y + y, picture.values()[pixel], 1e-6);
        }
    }

    @Test
    void aPictureFollowsCurvedEdgesAndLeavesTheHoleEmpty() {
        Picture picture = channel.picture("f", "", Meshes.atNodes(channel, (x, y) -> x - 2 * y));

        int width = picture.width();
        for (int pixel = 0; pixel < picture.values().length; pixel++) {
            int row = pixel / width;
            double x = 4 * (pixel % width + 0.5) / width;
            double y = 1 - 4 * (row + 0.5) / width;
            double radius = Math.hypot(x - 1, y - 0.4);
            // The outline's chords of 0.02 cut 3e-4 into the circle.
            if (radius > 0.15 || radius < 0.1495) {
                assertEquals(radius > 0.15 ? x - 2 * y : Double.NaN, picture.values()[pixel], 1e-5);
            }
        }
    }

    @Test
    void vtkInterpolatesTheFieldsOnQuadraticTriangles(@TempDir Path folder) throws IOException {
        double[] position = IntStream.range(0, 2 * channel.nodes())
                .mapToDouble(i -> i % 2 == 0 ? channel.x(i / 2) : channel.y(i / 2))
                .toArray();
        var file = channel.forParaView(
                "flow",
                List.of(
                        new TriangleMesh.Field("u", 2, position),
                        new TriangleMesh.Field("p", 1, Meshes.atNodes(channel, (x, y) -> x * y))));
        try (OutputStream out = Files.newOutputStream(folder.resolve(file.fileName()))) {
            file.content().write(out);
        }

        String printed = Tools.python(folder, "vtkmodules.vtkIOXML, numpy", """
                from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
                from vtkmodules.util.numpy_support import vtk_to_numpy
                import numpy as np
                reader = vtkXMLUnstructuredGridReader()
                reader.SetFileName('flow.vtu')
                reader.Update()
                grid = reader.GetOutput()
                points = vtk_to_numpy(grid.GetPoints().GetData())
                p = vtk_to_numpy(grid.GetPointData().GetScalars())
                print(np.array_equal(vtk_to_numpy(grid.GetPointData().GetVectors()), points))
                area, worst, weights, slopes = 0, 0, [0.0] * 6, [0.0] * 12
                for i in range(grid.GetNumberOfCells()):
                    cell = grid.GetCell(i)
                    ids = [cell.GetPointId(k) for k in range(6)]
                    for middle in (0.5, 0, 0), (0.5, 0.5, 0), (0, 0.5, 0):
                        cell.InterpolateDerivs(middle, slopes)
                        area += np.linalg.det(np.reshape(slopes, (2, 6)) @ points[ids, :2]) / 6
                    cell.InterpolateFunctions((0.2, 0.3, 0), weights)
                    x, y, _ = weights @ points[ids]
                    worst = max(worst, abs(weights @ p[ids] - x * y) if x > 1.5 else 0)
                print(cell.GetClassName(), abs(area - (4 - np.pi * 0.15**2)) < 1e-6, worst < 1e-12)
                """);

        assertEquals(
                List.of("True", "vtkQuadraticTriangle True True"),
                printed.lines().toList());
    }
}
