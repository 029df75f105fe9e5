package dev.romstack.airfoilfsi.internal;

import dev.romstack.airfoilfsi.internal.mesher.AirfoilMesher;
import dev.romstack.airfoilfsi.internal.mesher.Profile;
import dev.romstack.airfoilfsi.internal.mesher.Resolution;
import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.Plugin;
import dev.romstack.finitevolume.CoupledFlow;
import dev.romstack.finitevolume.FlowProblem;
import dev.romstack.finitevolume.Mounting;
import dev.romstack.finitevolume.Numerics;
import dev.romstack.finitevolume.Schedule;
import dev.romstack.finitevolume.SprungBody;
import dev.romstack.finitevolume.VectorField;
import dev.romstack.mesh.PolygonMesh;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.osgi.service.component.annotations.Component;

/** The case of Nkana Ngan, Stabile, Mola and Rozza, on any profile or mesh. */
@Component(service = ModelFactory.class, property = Plugin.ID + "=airfoil-fsi")
public final class AirfoilFsi implements ModelFactory<AirfoilOptions> {
    private static final double SPAN = 0.05;

    @Override
    public String summary() {
        return "A spring-mounted airfoil that pitches and plunges in turbulent flow, by finite volumes";
    }

    @Override
    public Class<AirfoilOptions> optionsType() {
        return AirfoilOptions.class;
    }

    @Override
    public CoupledFlow create(AirfoilOptions options, Context context) {
        noteUnusedOptions(options, context);
        PolygonMesh mesh = mesh(options, context);
        Patches patches = new Patches(mesh, options);
        FlowProblem problem = checked(() -> new FlowProblem(
                mesh,
                options.viscosity(),
                patches.boundaries(),
                options.turbulence() == AirfoilOptions.Turbulence.SST
                        ? Optional.of(new FlowProblem.Turbulence(options.k(), options.omega()))
                        : Optional.empty(),
                Optional.empty(),
                VectorField.constant(options.speed(), 0)));
        Numerics numerics = checked(() -> new Numerics(
                options.scheme(),
                options.outerCorrectors(),
                options.innerCorrectors(),
                options.nonOrthogonalCorrectors(),
                options.tolerance(),
                options.pressureTolerance()));
        Mounting mounting = checked(() -> new Mounting(
                body(options),
                patches.wing(),
                options.density(),
                options.span().orElse(mesh.depth().orElse(SPAN)),
                options.rigidDistance(),
                options.fixedDistance()));
        Schedule schedule = checked(() -> new Schedule(
                options.end(),
                options.interval(),
                options.dt().map(OptionalDouble::of).orElse(OptionalDouble.empty()),
                options.courant(),
                options.steadyIterations()));
        return new CoupledFlow(problem, numerics, mounting, schedule, AirfoilOptions.sampled(options.field()), context);
    }

    private static void noteUnusedOptions(AirfoilOptions options, Context context) {
        if (options.turbulence() == AirfoilOptions.Turbulence.LAMINAR) {
            context.noEffect(options, "k", "the flow is laminar");
            context.noEffect(options, "omega", "the flow is laminar");
        }
        if (options.dt().isPresent()) {
            context.noEffect(options, "courant", "dt fixes the time step");
        }
    }

    private static PolygonMesh mesh(AirfoilOptions options, Context context) {
        if (options.mesh().isPresent()) {
            return PolygonMesh.read(options.mesh().get(), context);
        }
        Profile profile = options.profile()
                .map(file -> Profile.read(file, context))
                .orElseGet(() -> Profile.naca(options.naca().orElse("4412")));
        return AirfoilMesher.mesh(
                profile,
                options.chord().orElse(1.008),
                options.incidenceDegrees().orElse(5.4),
                options.resolution().orElse(Resolution.COARSE));
    }

    private static SprungBody body(AirfoilOptions options) {
        return new SprungBody(
                options.mass(),
                options.inertia(),
                new SprungBody.Point(options.pivotX(), options.pivotY()),
                new SprungBody.Point(options.centreOfMassX(), options.centreOfMassY()),
                new SprungBody.Spring(
                        options.plungeStiffness(),
                        options.plungeDamping(),
                        options.initialPlunge(),
                        options.initialPlungeRate()),
                new SprungBody.Spring(
                        options.pitchStiffness(),
                        options.pitchDamping(),
                        Math.toRadians(options.initialPitchDegrees()),
                        options.initialPitchRate()),
                options.gravity(),
                options.coupled());
    }

    /** The library's records check their own values. */
    private static <T> T checked(Supplier<T> record) {
        try {
            return record.get();
        } catch (IllegalArgumentException e) {
            throw new InputException("[model]: " + e.getMessage() + ".", e);
        }
    }
}
