package dev.romstack.balancedpod.internal;

import java.util.Locale;

/** The two sets of responses. */
enum Side {
    PRIMAL,
    ADJOINT;

    /** The subject of a message. */
    String subject() {
        return "The " + name().toLowerCase(Locale.ROOT) + " response";
    }
}
