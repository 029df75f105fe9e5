package dev.romstack.stokes.internal;

import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.InputException;
import dev.romstack.api.SaddlePointSystem;
import dev.romstack.stokes.internal.Flows.Sample;
import dev.romstack.testsupport.Checkout;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The channel of Schäfer and Turek, against FreeFem++ and an independent code on the same meshes. */
class CylinderTest {
    private static final String INFLOW = "1.2 * y * (0.41 - y) / 0.41^2";

    private static String mesh(String variant) {
        return "mesh=" + Checkout.sharedData("meshes/cylinder-" + variant + ".msh");
    }

    private static Sample steady(String variant) {
        return Flows.last(
                mesh(variant),
                "viscosity=0.001",
                "end=1e9",
                "steps=4",
                "velocity=inlet: (" + INFLOW + ", 0)",
                "outflow=outlet",
                "forces=cylinder",
                "probes=[(0.15, 0.2), (0.25, 0.2)]");
    }

    private static void assertTenDigits(double expected, double actual) {
        assertEquals(expected, actual, 5e-10 * expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"v22", "v41", "v41-binary"})
    void steadyFlowRoundThePolygon(String variant) {
        Sample flow = steady(variant);
        assertTenDigits(6.268546943e-3, flow.output("drag on cylinder"));
        assertEquals(6.01381570e-5, flow.output("lift on cylinder"), 1e-13);
        assertTenDigits(0.2100267212, flow.velocityNorm());
        assertTenDigits(0.02064785321, flow.pressureNorm());
        assertTenDigits(0.04549344331, flow.output("pressure at (0.15, 0.2)") - flow.output("pressure at (0.25, 0.2)"));
    }

    @Test
    void steadyFlowRoundTheCurvedCylinder() {
        Sample flow = steady("v41-order2");
        double[] ones = new double[flow.pressure().length];
        Arrays.fill(ones, 1);
        assertTenDigits(
                0.8941460283, Math.pow(Flows.norm(flow.flow().pressureMass().orElseThrow(), ones), 2));
        assertTenDigits(6.285221477e-3, flow.output("drag on cylinder"));
        assertEquals(6.04065439e-5, flow.output("lift on cylinder"), 1e-13);
    }

    @Test
    void pulsatingFlowAtItsPeak() {
        SaddlePointSystem flow = Flows.flow(
                mesh("v41"),
                "viscosity=0.001",
                "end=8",
                "steps=400",
                "velocity=inlet: (" + INFLOW + " * sin(pi * t / 8), 0)",
                "no_slip=[walls, cylinder]",
                "outflow=outlet");
        Sample peak = Flows.run(flow, 200).get(0);
        assertEquals(0.205629725, peak.velocityNorm(), 5e-10);
        assertTenDigits(0.02528406563, peak.pressureNorm());
    }

    @Test
    void aProbeInsideTheCylinderIsRefused() {
        String mesh = mesh("v41-order2");
        assertFails(InputException.class, () -> Flows.flow(mesh, "probes=(0.2, 0.2)"), "(0.2, 0.2) lies outside");
    }
}
