package dev.romstack.stokes.internal;

import static dev.romstack.testsupport.Messages.assertContains;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.SaddlePointSystem;
import dev.romstack.api.Spatial;
import dev.romstack.api.report.Picture;
import dev.romstack.stokes.internal.Flows.Sample;
import dev.romstack.testkit.TestContext;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Flows that the elements and the steps hold exactly. */
class StokesTest {
    @Test
    void poiseuilleFlowKeepsItsProfileAndPushesOnTheWalls() {
        Sample end = Flows.last(
                "cells=4",
                "viscosity=0.5",
                "force_x=0",
                "initial_x=y * (1 - y)",
                "velocity=left: (y * (1 - y), 0)",
                "outflow=right",
                "probes=(0.3, 0.6)",
                "forces=top");
        // p = 1 − x. The top's corner also bears ∫ p φ = h / 6 of the inlet, against the flow.
        assertArrayEquals(new double[] {0.24, 0, 0.7, 0.5 - 0.25 / 6, 0.5}, end.outputs(), 1e-12);
        assertEquals(
                List.of(
                        "x velocity at (0.3, 0.6)",
                        "y velocity at (0.3, 0.6)",
                        "pressure at (0.3, 0.6)",
                        "drag on top",
                        "lift on top"),
                end.flow().outputNames());
    }

    @Test
    void anAcceleratingBoxCarriesItsFluid() {
        String motion = ": (min(2 * t, 5), 0)";
        Sample end = Flows.last(
                "cells=3",
                "force_y=-3 * t",
                "velocity=[left" + motion + ", right" + motion + ", top" + motion + ", bottom" + motion + "]",
                "probes=(0.1, 0.2)");
        // ∇p = f − u' = (−2, −3), with mean zero.
        assertArrayEquals(new double[] {2, 0, 2 * 0.4 + 3 * 0.3}, end.outputs(), 1e-12);
    }

    @Test
    void noSlipWinsAtSharedNodesAndThenTheFirstVelocity() {
        Sample end = Flows.last(
                "cells=2", "velocity=[top: (1, 0), left: (2, 0)]", "outflow=right", "probes=[(0, 0), (0, 1), (1, 1)]");
        assertEquals(0, end.output("x velocity at (0, 0)"), 1e-14);
        assertEquals(1, end.output("x velocity at (0, 1)"), 1e-14);
        assertEquals(1, end.output("x velocity at (1, 1)"), 1e-14);
    }

    @Test
    void theDefaultForceBesideOwnConditionsEarnsAWarning() {
        TestContext context = Flows.context();
        new Stokes().create(Flows.options("cells=2"), context);
        new Stokes().create(Flows.options("cells=2", "velocity=top: (1, 0)", "force_x=0"), context);
        assertEquals(List.of(), context.warnings());
        new Stokes().create(Flows.options("cells=2", "velocity=top: (1, 0)"), context);
        assertContains(context.warnings().get(0), "force_x = 0");
    }

    @Test
    void dataAreSteadyUnlessAFormulaHasTheTime() {
        assertTrue(Flows.flow("cells=2", "velocity=top: (x, 0)").hasSteadyData());
        assertFalse(Flows.flow("cells=2", "velocity=top: (0, t)").hasSteadyData());
        assertFalse(Flows.flow("cells=2", "force_y=t").hasSteadyData());
    }

    @Test
    void defaultStepsOnTheSquareFollowTheEnd() {
        assertEquals(46, Flows.flow("cells=8", "end=2").steps());
        assertEquals(1, Flows.flow("cells=8", "end=1e-9").steps());
    }

    @Test
    void aMeshHasNoForceAndAProbeInItsMiddle(@TempDir Path folder) throws IOException {
        Sample end = Flows.last("mesh=" + Files.writeString(folder.resolve("box.msh"), Meshes.BOX));
        assertEquals(100, end.flow().steps());
        assertEquals(0, end.output("pressure at (1, 0.5)"), 0);
        assertEquals(0, end.velocityNorm() + end.pressureNorm(), 0);
    }

    @Test
    void showsSpeedAndPressure() throws IOException {
        SaddlePointSystem flow = Flows.flow("cells=2", "initial_x=3", "initial_y=-4");
        DenseMatrix state = new DenseMatrix(flow.order(), 1);
        double[] velocity = flow.initialVelocity();
        for (int i = 0; i < flow.order(); i++) {
            state.set(i, 0, i < velocity.length ? velocity[i] : 7);
        }
        Spatial spatial = flow.as(Spatial.class).orElseThrow();

        List<Picture> pictures = spatial.pictures(List.of("Last"), state);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        spatial.forParaView("flow", List.of("Last"), state).content().write(file);

        assertEquals(
                List.of("Last: speed", "Last: pressure"),
                pictures.stream().map(Picture::title).toList());
        int pixel = pictures.get(0).values().length / 3;
        assertEquals(5, pictures.get(0).values()[pixel], 1e-6);
        assertEquals(7, pictures.get(1).values()[pixel], 1e-6);
        assertContains(file.toString(StandardCharsets.ISO_8859_1), "Name=\"velocity\"", "Name=\"pressure\"");
    }
}
