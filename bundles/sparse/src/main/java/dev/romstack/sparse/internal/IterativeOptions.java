package dev.romstack.sparse.internal;

import dev.romstack.api.Option;

/** The options of the iterative solver. */
public record IterativeOptions(
        @Option(
                help = "The Krylov method; auto tries cg (if symmetric), bicgstab and gmres in turn.",
                byDefault = "auto")
        Method method,

        @Option(help = "Incomplete LU or Cholesky factors without fill, the diagonal, or none.", byDefault = "ilu")
        Preconditioner preconditioner,

        @Option(help = "The relative residual to reach, after equilibration.", byDefault = "1e-10")
        double tolerance,

        @Option(help = "The most iterations of a method for one right-hand side.", byDefault = "5000")
        int iterations,

        @Option(help = "The iterations after which gmres restarts.", byDefault = "50")
        int restart) {

    /** The Krylov methods. */
    public enum Method {
        AUTO,
        CG,
        BICGSTAB,
        GMRES
    }

    /** The preconditioners. */
    public enum Preconditioner {
        ILU,
        ICC,
        DIAGONAL,
        NONE
    }

    public IterativeOptions {
        if (!(tolerance > 0 && tolerance < 1)) {
            throw new IllegalArgumentException("tolerance must lie between 0 and 1, not " + tolerance);
        }
        if (iterations < 1) {
            throw new IllegalArgumentException("iterations must be at least 1, not " + iterations);
        }
        if (restart < 1 || restart > 1000) {
            throw new IllegalArgumentException("restart must be from 1 to 1000, not " + restart);
        }
    }
}
