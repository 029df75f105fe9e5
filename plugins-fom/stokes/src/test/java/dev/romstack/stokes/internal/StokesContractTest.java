package dev.romstack.stokes.internal;

import dev.romstack.testkit.ModelContract;
import dev.romstack.testkit.TestContext;
import java.util.Map;

class StokesContractTest extends ModelContract<StokesOptions> {
    @Override
    protected Stokes plugin() {
        return new Stokes();
    }

    @Override
    protected Map<String, Object> settings() {
        return Map.of(
                "cells", 4,
                "force_y", "x * t",
                "velocity", "left: (y * (1 - y) * cos(t), 0)",
                "outflow", "right",
                "probes", "(0.5, 0.25)",
                "forces", "top");
    }

    @Override
    protected boolean isStorable() {
        return false;
    }

    @Override
    protected TestContext context() {
        return Flows.context();
    }
}
