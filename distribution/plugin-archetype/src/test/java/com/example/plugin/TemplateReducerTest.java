package com.example.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.LinearSystem;
import dev.romstack.testkit.ReducerContract;
import java.util.Map;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;

/** Inherits the checks that every reducer must pass, and adds one for this method. */
class TemplateReducerTest extends ReducerContract<LinearSystem, TemplateReducer.Options> {
    @Override
    protected TemplateReducer plugin() {
        return new TemplateReducer();
    }

    @Test
    void oneStateKeepsTheStaticGain() {
        // G(s) = 1/(s+1) + 1/(s+2), so G(0) = 3/2.
        LinearSystem lags = LinearSystem.of(
                new DenseMatrix(new double[][] {{-1, 0}, {0, -2}}),
                new DenseMatrix(new double[][] {{1}, {1}}),
                new DenseMatrix(new double[][] {{1, 1}}));

        LinearSystem rom = (LinearSystem)
                plugin().reduce(lags, options(Map.of("order", 1)), context()).model();

        assertEquals(1.5, -rom.c().get(0, 0) * rom.b().get(0, 0) / rom.a().get(0, 0), 1e-14);
    }
}
