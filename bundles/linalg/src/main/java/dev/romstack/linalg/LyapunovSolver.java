package dev.romstack.linalg;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.NumericalException;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** Solves the two Lyapunov equations of a system. Obtain one from {@link Context#solver}. */
@ConsumerType
public interface LyapunovSolver {
    /** The role of its factories. */
    String ROLE = "lyapunov";

    /**
     * Returns the Gramians, in the coordinates of the system.
     *
     * @param system as the user gave it: dense or sparse, continuous or discrete, with or without E, in any scaling
     * @return empty if a pole is unstable or marginal; the caller may then solve for the stable part of a
     *     {@link StabilitySplit}
     * @throws InputException if E is singular or the system is too large
     * @throws NumericalException if the solution fails its residual check
     */
    Optional<Gramians> gramians(LinearSystem system, Context context);
}
