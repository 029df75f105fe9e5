package dev.romstack.stokes.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.Memory;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.Plugin;
import dev.romstack.api.SaddlePointSystem;
import dev.romstack.mesh.TriangleMesh;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** u_t − ν Δu + ∇p = f, div u = 0 on the unit square or a Gmsh mesh. */
@Component(service = ModelFactory.class, property = Plugin.ID + "=stokes")
public final class Stokes implements ModelFactory<StokesOptions> {
    private static final int LEAST_STEPS_ON_A_MESH = 100;

    /** Matrices and factors take about this many bytes, times T log₂ T for T triangles. */
    private static final double BYTES = 1500;

    @Override
    public String summary() {
        return "Unsteady Stokes flow on the unit square or a Gmsh mesh, on Taylor-Hood elements";
    }

    @Override
    public Class<StokesOptions> optionsType() {
        return StokesOptions.class;
    }

    @Override
    public Optional<String> optionFor(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".msh") ? Optional.of("mesh") : Optional.empty();
    }

    @Override
    public SaddlePointSystem create(StokesOptions options, Context context) {
        if (options.mesh().isPresent()) {
            TriangleMesh mesh = TriangleMesh.readGmsh(options.mesh().get(), context);
            requireMemory(mesh.triangles(), options.mesh().get().toString(), "Use a coarser mesh.");
            // The unit of time is unknown, so the count is that of a square with as many triangles, whatever the end.
            int steps = Math.max(LEAST_STEPS_ON_A_MESH, balancedSteps(Math.sqrt(mesh.triangles() / 2.0)));
            return new StokesFlow(mesh, options.steps().orElse(steps), options, context);
        }
        int cells = options.cells().orElse(StokesOptions.DEFAULT_CELLS);
        requireMemory(2L * cells * cells, cells + " cells per side", "Lower the option cells.");
        int steps = options.steps().orElseGet(() -> stepsOnSquare(cells, options.end()));
        return new StokesFlow(TriangleMesh.unitSquare(cells), steps, options, context);
    }

    /** With Δt = h^1.5, the errors in time and space are both of order h³. */
    private static int balancedSteps(double cells) {
        return (int) Math.ceil(cells * Math.sqrt(cells));
    }

    private static int stepsOnSquare(int cells, double end) {
        // A product that is whole but for rounding gets no further step.
        double steps = Math.ceil(end * balancedSteps(cells) * (1 - 1e-14));
        if (steps > StokesOptions.MAX_STEPS) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "end = %s takes %.3g steps by default, but the limit is %d. Give the option steps.",
                    end,
                    steps,
                    StokesOptions.MAX_STEPS));
        }
        return (int) steps;
    }

    private static void requireMemory(long triangles, String domain, String remedy) {
        Memory.require(
                BYTES * triangles * Math.log((double) triangles) / Math.log(2),
                String.format(
                        Locale.ROOT,
                        "Stokes flow on %s (%d triangles, some %.2g unknowns)",
                        domain,
                        triangles,
                        4.5 * triangles),
                remedy);
    }
}
