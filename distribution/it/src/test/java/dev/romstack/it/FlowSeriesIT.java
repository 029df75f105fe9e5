package dev.romstack.it;

import static dev.romstack.testsupport.Messages.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import dev.romstack.testsupport.Checkout;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From the cylinder example's Gmsh mesh to a series that VTK opens. */
class FlowSeriesIT {
    @Test
    void theCylinderFlowCarriesItsInflowToTheOutletInEveryFrame(@TempDir Path folder) throws IOException {
        Path examples = Checkout.root().resolve("examples");
        String study = Files.readString(examples.resolve("stokes-cylinder.toml"));
        Files.writeString(
                folder.resolve("flow.toml"),
                study.substring(0, study.lastIndexOf("[[reduce]]")) + "[simulate]\nend = 2\nframes = 5\n");

        JsonObject result = Romstack.in(folder)
                .json(
                        "run flow.toml --set model.steps=40 --set model.mesh={} --out flow",
                        examples.resolve("meshes/channel.msh"));

        assertContains(result.get("inputs").toString(), "channel.msh");
        assertContains(result.get("output_names").toString(), "drag", "lift");
        String printed = Tools.python(folder.resolve("flow"), "vtkmodules.vtkIOXML, numpy", """
                from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
                from vtkmodules.util.numpy_support import vtk_to_numpy
                from xml.etree import ElementTree
                import numpy as np
                for frame in ElementTree.parse('fields.pvd').iter('DataSet'):
                    reader = vtkXMLUnstructuredGridReader()
                    reader.SetFileName(frame.get('file'))
                    reader.Update()
                    points = vtk_to_numpy(reader.GetOutput().GetPoints().GetData())
                    velocity = vtk_to_numpy(reader.GetOutput().GetPointData().GetArray('velocity'))
                    outlet = sorted(np.flatnonzero(points[:, 0] == 4), key=lambda node: points[node, 1])
                    y, u = points[outlet, 1], velocity[outlet, 0]
                    flux = np.diff(y[::2]) @ (u[:-1:2] + 4 * u[1::2] + u[2::2]) / 6
                    t = float(frame.get('timestep'))
                    print(t, abs(flux - 2 / 3 * np.sin(np.pi * t / 2)**2) < 1e-6, end=' ')
                """);
        assertEquals("0.0 True 0.5 True 1.0 True 1.5 True 2.0 True", printed.strip());
    }
}
