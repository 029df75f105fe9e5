package dev.romstack.linalg.internal;

import dev.romstack.api.Context;
import dev.romstack.api.LinearSystem;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Gramians;
import dev.romstack.linalg.LowRank;
import dev.romstack.linalg.LyapunovSolver;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;

/** Low-rank ADI, with the dense solver behind it. */
enum LowRankLyapunov implements LyapunovSolver {
    /** ADI for large sparse systems only. */
    AUTOMATIC,
    ADI;

    @Override
    public Optional<Gramians> gramians(LinearSystem system, Context context) {
        if (isSchurForm(system) || (this == AUTOMATIC && !LowRank.suits(system))) {
            return DenseLyapunov.AUTOMATIC.gramians(system, context);
        }
        Dense.warnIfSlow(context);
        return LowRank.solve(system, context, Optional::of, reason -> {
            context.warn("The Gramians are computed with dense matrices, which takes longer but loses no accuracy. "
                    + "Low-rank ADI gave none: " + reason + ".");
            return DenseLyapunov.AUTOMATIC.gramians(system, context);
        });
    }

    /** The stable part of a split is one, and has the costly step of the dense path behind it. */
    private static boolean isSchurForm(LinearSystem system) {
        return system.order() == 0
                || (system.e().isEmpty() && system.a() instanceof DenseMatrix a && DenseLyapunov.isTriangular(a));
    }
}
