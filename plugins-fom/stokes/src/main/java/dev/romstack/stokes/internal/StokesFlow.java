package dev.romstack.stokes.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Experiment;
import dev.romstack.api.SaddlePointSystem;
import dev.romstack.api.Spatial;
import dev.romstack.api.io.Attachment;
import dev.romstack.api.report.Picture;
import dev.romstack.linalg.SaddleMarch;
import dev.romstack.mesh.TaylorHood;
import dev.romstack.mesh.TriangleMesh;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** The discrete flow. Its velocities and pressures are laid out as in {@link TaylorHood}. */
final class StokesFlow implements SaddlePointSystem, Spatial {
    private final double end;
    private final int steps;
    private final Boundary boundary;
    private final Outputs outputs;
    private final double[] initialVelocity;
    private final BodyForce bodyForce;
    private final boolean steady;
    private final TaylorHood.Matrices matrices;
    private final FlowFields fields;

    StokesFlow(TriangleMesh mesh, int steps, StokesOptions options, Context context) {
        this.end = options.end();
        this.steps = steps;
        boundary = new Boundary(mesh, options, context);
        TaylorHood elements = new TaylorHood(mesh);
        outputs = Sensors.outputs(mesh, elements, boundary, options);
        initialVelocity = new double[elements.velocities()];
        elements.interpolate(new Datum("initial_x", options.initialX(), context), 0, 0, initialVelocity);
        elements.interpolate(new Datum("initial_y", options.initialY(), context), 0, 1, initialVelocity);
        bodyForce = new BodyForce(elements, options, context);
        steady = bodyForce.isSteady() && boundary.isSteady();
        matrices = elements.assemble(options.viscosity(), context);
        fields = new FlowFields(mesh, elements);
    }

    @Override
    public Matrix mass() {
        return matrices.mass();
    }

    @Override
    public Matrix stiffness() {
        return matrices.stiffness();
    }

    @Override
    public Matrix constraint() {
        return matrices.constraint();
    }

    @Override
    public Optional<Matrix> pressureMass() {
        return Optional.of(matrices.pressureMass());
    }

    @Override
    public int[] prescribed() {
        return boundary.prescribed();
    }

    @Override
    public double[] initialVelocity() {
        return initialVelocity;
    }

    @Override
    public void data(double t, double[] force, double[] flux, double[] values) {
        bodyForce.load(t, force);
        Arrays.fill(flux, 0);
        boundary.values(t, values);
    }

    @Override
    public boolean hasSteadyData() {
        return steady;
    }

    @Override
    public Outputs outputs() {
        return outputs;
    }

    @Override
    public double end() {
        return end;
    }

    @Override
    public int steps() {
        return steps;
    }

    @Override
    public void run(int steps, Experiment.Observer observer, Context context) {
        SaddleMarch.run(this, steps, observer, context);
    }

    @Override
    public List<Picture> pictures(List<String> names, DenseMatrix states) {
        return fields.pictures(names, states);
    }

    @Override
    public Attachment forParaView(String stem, List<String> names, DenseMatrix states) {
        return fields.forParaView(stem, names, states);
    }
}
