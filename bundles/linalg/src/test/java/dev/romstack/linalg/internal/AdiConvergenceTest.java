package dev.romstack.linalg.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class AdiConvergenceTest {
    /** The residual's factor must fall by seven digits, and gains a fiftieth of one with each shift. */
    @Test
    void theFractionFollowsTheResidualAndNotTheNumberOfShifts() {
        AdiConvergence convergence = new AdiConvergence();

        for (int shift = 1; shift <= 50; shift++) {
            convergence.stepped(Math.pow(10, -shift / 50.0), () -> new double[] {1});
            convergence.shiftUsed();
        }

        assertEquals(1 / 7.0, convergence.fraction(), 1e-12);
    }
}
