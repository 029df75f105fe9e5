package dev.romstack.stokes.internal;

import dev.romstack.api.Option;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The domain, the data and the outputs. The defaults are those of Zhang's first problem. */
public record StokesOptions(
        @Option(help = "Squares per side of the unit square, each cut into two triangles; 32 unless there is a mesh.")
        Optional<Integer> cells,

        @Option(help = "A Gmsh file of triangles, in place of the unit square.")
        Optional<Path> mesh,

        @Option(help = "The kinematic viscosity; the density is 1.", byDefault = "1")
        double viscosity,

        @Option(help = "The last time.", byDefault = "1") double end,

        @Option(
                help = "The number of time steps. By default cells^1.5 per unit of time on the square, and"
                        + " (triangles / 2)^0.75 but at least 100 on a mesh.")
        Optional<Integer> steps,

        @Option(
                help = "The body force along x, a formula in x, y and t. By default 0, but 100 sin(x) exp(x) on the"
                        + " square if force_y is not given either.")
        Optional<String> forceX,

        @Option(
                help = "The body force along y. By default 0, but 100 cos(x) exp(y) on the square if force_x is not"
                        + " given either.")
        Optional<String> forceY,

        @Option(help = "The initial velocity along x, a formula in x and y.", byDefault = "0")
        String initialX,

        @Option(help = "The initial velocity along y.", byDefault = "0")
        String initialY,

        @Option(help = "Groups of lines on which the fluid rests, as it does on all boundary that has no condition.")
        List<String> noSlip,

        @Option(help = "Groups of lines with their velocity, as formulas in x, y and t: 'inlet: (y * (1 - y), 0)'.")
        List<String> velocity,

        @Option(help = "Groups of lines through which the fluid passes freely.")
        List<String> outflow,

        @Option(help = "Points such as '(0.5, 0.25)', at which the velocity and the pressure are outputs.")
        List<String> probes,

        @Option(help = "Groups of lines on which drag and lift are outputs.")
        List<String> forces) {
    static final int DEFAULT_CELLS = 32;
    static final int MAX_STEPS = 100_000_000;

    public StokesOptions {
        if (cells.isPresent() && mesh.isPresent()) {
            throw new IllegalArgumentException("cells divides the unit square, but a mesh is given. Leave one out.");
        }
        // One cell has more pressures than free velocities.
        if (cells.isPresent() && cells.get() < 2) {
            throw new IllegalArgumentException("cells must be at least 2, got " + cells.get() + ".");
        }
        if (!(viscosity > 0)) {
            throw new IllegalArgumentException("viscosity must be positive, got " + viscosity + ".");
        }
        if (!(end > 0)) {
            throw new IllegalArgumentException("end must be positive, got " + end + ".");
        }
        if (steps.isPresent() && (steps.get() < 1 || steps.get() > MAX_STEPS)) {
            throw new IllegalArgumentException(
                    "steps must be between 1 and " + MAX_STEPS + ", got " + steps.get() + ".");
        }
    }
}
