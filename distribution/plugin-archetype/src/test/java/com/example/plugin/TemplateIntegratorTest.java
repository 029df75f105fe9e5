package com.example.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.LinearSystem;
import dev.romstack.linalg.Dense;
import dev.romstack.testkit.IntegratorContract;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Inherits the checks that every integrator must pass, and adds one for this method. */
class TemplateIntegratorTest extends IntegratorContract<TemplateIntegrator.Options> {
    @Override
    protected TemplateIntegrator plugin() {
        return new TemplateIntegrator();
    }

    @Override
    protected Map<String, Object> settings() {
        return Map.of("steps", 500);
    }

    @Test
    void halvingTheStepQuartersTheError() {
        assertEquals(4, error(20) / error(40), 0.01);
    }

    /** Of x' = x + 1 from rest, at t = 1. */
    private double error(int steps) {
        LinearSystem growth = LinearSystem.of(Dense.identity(1), Dense.identity(1), Dense.identity(1));
        double[] x = new double[2];
        plugin().create(options(Map.of("steps", steps)), context())
                .integrate(
                        new InitialValueProblem(growth, (t, u) -> u[0] = 1, 0, 0),
                        new double[] {0, 1},
                        (sample, state) -> x[sample] = state[0]);
        return x[1] - (Math.E - 1);
    }
}
