package dev.romstack.integrators.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.Input;
import dev.romstack.api.InputException;
import dev.romstack.api.Integrator;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.NoOptions;
import dev.romstack.testkit.IntegratorContract;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;

class ExactIntegratorTest extends IntegratorContract<NoOptions> {
    @Override
    protected Integrator.Factory<NoOptions> plugin() {
        return new ExactIntegrator();
    }

    @Override
    protected double tolerance() {
        return 1e-8;
    }

    @Override
    protected boolean solvesNonlinearModels() {
        return false;
    }

    @Test
    void anOscillatorAtResonanceGrowsAsTheClosedFormOverOneLongSample() {
        // x'' + x = cos t from rest gives x = t sin(t) / 2.
        LinearSystem oscillator = LinearSystem.of(matrix(2, 0, -1, 1, 0), matrix(2, 0, 1), matrix(1, 1, 0));
        double[] state = finalState(oscillator, (t, u) -> u[0] = Math.cos(t), 200);
        assertEquals(100 * Math.sin(200), state[0], 1e-7);
    }

    @Test
    void stiffnessAndUnitsDoNotMatter() {
        LinearSystem lags = LinearSystem.of(matrix(2, -1, 0, 0, -1e7), matrix(2, 1e12, 1e19), matrix(1, 1, 1));
        double[] state = finalState(lags, (t, u) -> u[0] = 1e-12 * t, 2);
        assertArrayEquals(new double[] {1 + Math.exp(-2), 2 - 1e-7}, state, 1e-8);
    }

    @Test
    void anUndeclaredJumpIsFound() {
        LinearSystem lag = LinearSystem.of(matrix(1, -1), matrix(1, 1), matrix(1, 1));
        assertEquals(1 - Math.exp(0.3 - 1), finalState(lag, (t, u) -> u[0] = t < 0.3 ? 0 : 1, 1)[0], 1e-8);
        assertThrows(InputException.class, () -> finalState(lag, (t, u) -> u[0] = Math.sqrt(0.5 - t), 1));
    }

    private double[] finalState(LinearSystem system, Input input, double end) {
        double[] last = new double[system.order()];
        plugin().create(new NoOptions(), context())
                .integrate(
                        new InitialValueProblem(system, input, 1e-10, 0),
                        new double[] {0, end},
                        (sample, state) -> System.arraycopy(state, 0, last, 0, last.length));
        return last;
    }

    private static DenseMatrix matrix(int rows, double... byColumn) {
        return new DenseMatrix(rows, byColumn.length / rows, byColumn, false);
    }
}
