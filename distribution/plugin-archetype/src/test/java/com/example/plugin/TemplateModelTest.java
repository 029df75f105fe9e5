package com.example.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.LinearSystem;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import dev.romstack.testkit.ModelContract;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Inherits the checks that every model must pass, and adds one for this model. */
class TemplateModelTest extends ModelContract<TemplateModel.Options> {
    @Override
    protected TemplateModel plugin() {
        return new TemplateModel();
    }

    @Test
    void theSteadyProfileIsLinear() {
        LinearSystem rod = (LinearSystem) plugin().create(options(Map.of("conductivity", 4)), context());

        double mean = -Dense.product(rod.c(), Lu.of(rod.a()).solve(rod.b())).get(0, 0);

        // A unit flux gives T(x) = (1 − x) / 4.
        assertEquals(1.0 / 8, mean, 1e-12);
    }
}
