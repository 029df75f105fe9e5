package dev.romstack.finitevolume;

import dev.romstack.api.Context;
import dev.romstack.api.LinearSolver;
import dev.romstack.api.Memory;
import dev.romstack.api.NumericalException;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Variable;
import dev.romstack.mesh.PolygonMesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Solves a flow by collocated finite volumes: a steady one by SIMPLE, and one in time by PIMPLE with implicit Euler
 * steps, on a mesh that may move. Fields are in the order of the mesh's cells. One thread uses it at a time.
 */
public final class FlowSolver implements AutoCloseable {
    /** Fields, equations and the pressure's factors, as measured on meshes of quadrilaterals, with a margin. */
    private static final double BYTES_PER_CELL = 4000;

    /** A flow this many times faster than anything that drives it has diverged. */
    private static final double ABSURD = 100;

    final Equations equations;

    private final FlowProblem problem;
    private final Context context;
    private final Grid grid;
    private final Geometry geometry;
    private final Fields fields;
    private final Corrections corrections;
    private final double[] work;
    private final double[] movedPoints;

    /** The flow starts from the problem's initial velocity, with no pressure. It uses the context's linear solver. */
    public FlowSolver(FlowProblem problem, Numerics numerics, Context context) {
        requireMemory(problem.mesh());
        this.problem = problem;
        this.context = context;
        equations = new Equations(problem, numerics.scheme(), Renumbering.of(problem));
        grid = equations.grid;
        geometry = equations.geometry;
        fields = equations.fields;
        work = new double[grid.nodes];
        movedPoints = new double[geometry.points.length];
        initialise();
        corrections = new Corrections(problem, numerics, equations, context.solver(LinearSolver.class));
    }

    /**
     * Iterates towards the steady flow until every residual is below the tolerance.
     *
     * @return the largest residual of the last iteration, which is above the tolerance if the iterations ran out
     * @throws NumericalException naming the place, if the iteration diverges
     */
    public double solveSteady(int mostIterations, double tolerance) {
        fields.rate = 0;
        geometry.rest();
        equations.conditions.prescribe();
        double residual = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < mostIterations && residual > tolerance; iteration++) {
            context.progress("Finding the steady flow", Double.NaN);
            residual = corrections.iterate();
            int cell = divergedCell();
            if (cell >= 0) {
                throw new NumericalException("The steady flow diverged in iteration " + (iteration + 1) + ", in "
                        + geometry.place(cell) + ". Check the mesh there, or use the upwind scheme.");
            }
        }
        corrections.pressure.expire();
        return residual;
    }

    /**
     * Takes a step on the mesh as it stands.
     *
     * @throws NumericalException naming time and place, if the flow diverges
     */
    public void advance(double dt) {
        fields.age();
        geometry.rest();
        step(dt, false);
    }

    /**
     * Takes a step in which the mesh's points move to these places, x and y of each.
     *
     * @throws NumericalException naming time and place, if a cell inverts or the flow diverges
     */
    public void advance(double dt, double[] points) {
        grid.gatherPoints(points, movedPoints);
        fields.age();
        geometry.move(geometry.points, movedPoints);
        requireUpright(fields.time + dt);
        fields.rebuildFlux(fields.oldExcess);
        step(dt, true);
    }

    public double time() {
        return fields.time;
    }

    /** The step at which the largest Courant number of a cell would be 1; infinite in a fluid at rest. */
    public double courantStep() {
        Arrays.fill(work, 0);
        for (int face = 0; face < grid.faces; face++) {
            double flux = Math.abs(fields.relativeFlux(face));
            work[grid.owner[face]] += flux;
            work[grid.neighbour[face]] += flux;
        }
        double step = Double.POSITIVE_INFINITY;
        for (int cell = 0; cell < grid.cells; cell++) {
            if (step * work[cell] > 2 * geometry.volume[cell]) {
                step = 2 * geometry.volume[cell] / work[cell];
            }
        }
        return step;
    }

    /** x and y of each cell's centre. */
    public double[] centres() {
        return inMeshOrder(geometry.centreX, geometry.centreY);
    }

    public double[] volumes() {
        return inMeshOrder(geometry.volume);
    }

    /** Two components for each cell. */
    public double[] velocity() {
        return inMeshOrder(fields.u, fields.v);
    }

    /** Over the density, and in turbulent flow with ⅔ k. An enclosed flow has it only up to a constant. */
    public double[] pressure() {
        return inMeshOrder(fields.p);
    }

    public double[] eddyViscosity() {
        return inMeshOrder(fields.eddyViscosity);
    }

    /** Pressure and friction on these patches, per unit of density and depth, with the moment about the given point. */
    public Loads loads(List<String> patches, double x, double y) {
        double[] loads = new double[3];
        equations.loads(grid.facesOn(problem.mesh(), patches), x, y, loads, 0);
        return new Loads(loads[0], loads[1], loads[2]);
    }

    /** All that later steps depend on. */
    public List<Variable> save() {
        List<Variable> saved = new ArrayList<>();
        arrays().forEach((name, values) -> saved.add(new Variable.OfVector(name, values.clone())));
        saved.add(new Variable.OfVector("flow_points", geometry.points.clone()));
        saved.add(new Variable.OfVector(
                "flow_scalars", new double[] {fields.time, fields.rate, equations.conditions.topSpeed}));
        return saved;
    }

    /** Takes the state that a solver of the same problem saved, and goes on exactly as that one would. */
    public void restore(Dataset saved) {
        Saved.read(saved, "flow_points", movedPoints);
        geometry.move(movedPoints, movedPoints);
        arrays().forEach((name, values) -> Saved.read(saved, name, values));
        double[] scalars = new double[3];
        Saved.read(saved, "flow_scalars", scalars);
        fields.time = scalars[0];
        fields.rate = scalars[1];
        equations.conditions.topSpeed = scalars[2];
        corrections.pressure.close();
        equations.momentum.updateGradients();
        equations.continuity.updateGradient();
    }

    @Override
    public void close() {
        corrections.close();
    }

    static void requireMemory(PolygonMesh mesh) {
        Memory.require(BYTES_PER_CELL * mesh.cells(), mesh.name() + ": a flow on " + mesh.cells() + " cells", "");
    }

    /** Puts the mesh's points at these places, before anything is solved. */
    void place(double[] points) {
        grid.gatherPoints(points, movedPoints);
        geometry.move(movedPoints, movedPoints);
        requireUpright(0);
        initialise();
    }

    /** Writes the components of each cell in the mesh's order, from this offset on. */
    void inMeshOrder(double[] target, int offset, double[] component, int stride) {
        for (int cell = 0; cell < grid.cells; cell++) {
            target[offset + stride * grid.meshCell[cell]] = component[cell];
        }
    }

    private double[] inMeshOrder(double[]... components) {
        double[] values = new double[components.length * grid.cells];
        for (int i = 0; i < components.length; i++) {
            inMeshOrder(values, i, components[i], components.length);
        }
        return values;
    }

    private Map<String, double[]> arrays() {
        Map<String, double[]> arrays = new LinkedHashMap<>();
        arrays.put("flow_u", fields.u);
        arrays.put("flow_v", fields.v);
        arrays.put("flow_p", fields.p);
        arrays.put("flow_nut", fields.eddyViscosity);
        arrays.put("flow_flux", fields.flux);
        arrays.put("flow_swept", geometry.swept);
        arrays.put("flow_preconditioner", corrections.pressure.memory);
        Sst turbulence = corrections.turbulence;
        if (turbulence != null) {
            arrays.put("flow_k", turbulence.k.value);
            arrays.put("flow_omega", turbulence.omega.value);
        }
        return arrays;
    }

    private void initialise() {
        double[] vector = new double[2];
        for (int node = 0; node < grid.nodes; node++) {
            int cell = node < grid.cells ? node : grid.owner[node - grid.cells + grid.interior];
            problem.initial().at(geometry.centreX[cell], geometry.centreY[cell], 0, vector);
            fields.u[node] = vector[0];
            fields.v[node] = vector[1];
            equations.conditions.topSpeed =
                    Math.max(equations.conditions.topSpeed, Math.abs(vector[0]) + Math.abs(vector[1]));
        }
        fields.rebuildFlux(fields.oldExcess);
        equations.conditions.prescribe();
        equations.conditions.followVelocity();
        equations.momentum.updateGradients();
    }

    private void requireUpright(double time) {
        int cell = geometry.invertedCell();
        if (cell >= 0) {
            throw new NumericalException(String.format(
                    Locale.ROOT,
                    "At t = %.6g the motion turns %s inside out. Let the mesh deform over a wider zone, or reduce the motion.",
                    time,
                    geometry.place(cell)));
        }
    }

    private void step(double dt, boolean moved) {
        fields.time += dt;
        fields.rate = 1 / dt;
        equations.conditions.prescribe();
        if (moved) {
            corrections.pressure.project(fields.flux);
        }
        equations.conditions.followVelocity();
        corrections.step();
        int cell = divergedCell();
        if (cell >= 0) {
            throw new NumericalException(String.format(
                    Locale.ROOT,
                    "The flow diverged at t = %.6g, in %s. Take shorter steps or more outer correctors, or check the mesh there.",
                    fields.time,
                    geometry.place(cell)));
        }
    }

    /** The fastest cell if its speed is absurd, else the first that is not finite, else -1. */
    private int divergedCell() {
        double driving = equations.conditions.topSpeed;
        double limit = problem.force().isPresent() || driving == 0 ? 1e100 : ABSURD * driving;
        int worst = -1;
        for (int cell = 0; cell < grid.cells; cell++) {
            double speed = Math.abs(fields.u[cell]) + Math.abs(fields.v[cell]);
            if (speed > limit) {
                limit = speed;
                worst = cell;
            } else if (worst < 0 && !Double.isFinite(speed + fields.p[cell] + fields.eddyViscosity[cell])) {
                worst = cell;
            }
        }
        return worst;
    }
}
