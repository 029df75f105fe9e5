package dev.romstack.stokes.internal;

import dev.romstack.api.InputException;
import dev.romstack.api.SaddlePointSystem.Outputs;
import dev.romstack.api.SparseBuilder;
import dev.romstack.mesh.TaylorHood;
import dev.romstack.mesh.TriangleMesh;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Builds the outputs: three for each probe, then two for each force. */
final class Sensors {
    /** Off the centre, near which the default flow has the eye of its vortex. */
    private static final String PROBE_ON_SQUARE = "(0.25, 0.25)";

    private final TriangleMesh mesh;
    private final List<String> names = new ArrayList<>();
    private final SparseBuilder velocity;
    private final SparseBuilder pressure;
    private final SparseBuilder residual;

    private Sensors(TriangleMesh mesh, TaylorHood elements, int count) {
        this.mesh = mesh;
        velocity = new SparseBuilder(count, elements.velocities());
        pressure = new SparseBuilder(count, elements.pressures());
        residual = new SparseBuilder(count, elements.velocities());
    }

    static Outputs outputs(TriangleMesh mesh, TaylorHood elements, Boundary boundary, StokesOptions options) {
        List<String> probes = options.probes().isEmpty() && options.forces().isEmpty()
                ? List.of(options.mesh().isEmpty() ? PROBE_ON_SQUARE : centralPoint(mesh, elements, boundary))
                : options.probes();
        Sensors sensors = new Sensors(
                mesh, elements, 3 * probes.size() + 2 * options.forces().size());
        probes.forEach(point -> sensors.addProbe(point, elements));
        options.forces().forEach(group -> sensors.addForce(group, boundary));
        return new Outputs(
                List.copyOf(sensors.names),
                sensors.velocity.build(),
                sensors.pressure.build(),
                sensors.residual.build());
    }

    private void addProbe(String text, TaylorHood elements) {
        Pair point = Pair.parse(text).orElseThrow(() -> notAPoint(text));
        TaylorHood.Probe probe = elements.probe(coordinate(point.x(), text), coordinate(point.y(), text))
                .orElseThrow(
                        () -> new InputException("probes: " + point + " lies outside the fluid, whose mesh spans x = "
                                + span(mesh::x) + " and y = " + span(mesh::y) + ". Choose a point on the mesh."));
        int row = names.size();
        for (int local = 0; local < 6; local++) {
            int node = mesh.node(probe.triangle(), local);
            velocity.add(row, 2 * node, probe.velocityWeights()[local]);
            velocity.add(row + 1, 2 * node + 1, probe.velocityWeights()[local]);
            if (local < 3) {
                pressure.add(row + 2, node, probe.pressureWeights()[local]);
            }
        }
        names.addAll(List.of("x velocity at " + point, "y velocity at " + point, "pressure at " + point));
    }

    /** The residual at a prescribed node is the force of the wall on the fluid. */
    private void addForce(String group, Boundary boundary) {
        for (int node :
                Arrays.stream(boundary.edges("forces", group)).distinct().toArray()) {
            if (!boundary.isPrescribed(node)) {
                throw new InputException("forces: the fluid passes freely through '" + group
                        + "', so no force acts there. Name a group with no slip or a given velocity.");
            }
            residual.add(names.size(), 2 * node, -1);
            residual.add(names.size() + 1, 2 * node + 1, -1);
        }
        names.addAll(List.of("drag on " + group, "lift on " + group));
    }

    private static double coordinate(String number, String point) {
        try {
            return new BigDecimal(number).doubleValue();
        } catch (NumberFormatException e) {
            throw notAPoint(point);
        }
    }

    private static InputException notAPoint(String text) {
        return new InputException(
                "probes: '" + text + "' is not a point. Write two numbers in parentheses, like '(0.5, 0.25)'.");
    }

    private String span(IntToDoubleFunction coordinate) {
        DoubleSummaryStatistics range = range(mesh, coordinate);
        return Pair.brief(range.getMin()) + " to " + Pair.brief(range.getMax());
    }

    private static DoubleSummaryStatistics range(TriangleMesh mesh, IntToDoubleFunction coordinate) {
        return IntStream.range(0, mesh.nodes()).mapToDouble(coordinate).summaryStatistics();
    }

    /** The middle of the mesh's extent; if no fluid is there, the nearest node that is free to move. */
    private static String centralPoint(TriangleMesh mesh, TaylorHood elements, Boundary boundary) {
        DoubleSummaryStatistics alongX = range(mesh, mesh::x);
        DoubleSummaryStatistics alongY = range(mesh, mesh::y);
        double x = (alongX.getMin() + alongX.getMax()) / 2;
        double y = (alongY.getMin() + alongY.getMax()) / 2;
        Pair middle = Pair.of(x, y);
        if (elements.probe(Double.parseDouble(middle.x()), Double.parseDouble(middle.y()))
                .isPresent()) {
            return middle.toString();
        }
        int nearest = IntStream.range(0, mesh.nodes())
                .filter(node -> !boundary.isPrescribed(node))
                .boxed()
                .min(Comparator.comparingDouble(node -> Math.hypot(mesh.x(node) - x, mesh.y(node) - y)))
                .orElse(0);
        return new Pair(Double.toString(mesh.x(nearest)), Double.toString(mesh.y(nearest))).toString();
    }
}
