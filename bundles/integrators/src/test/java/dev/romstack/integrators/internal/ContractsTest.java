package dev.romstack.integrators.internal;

import dev.romstack.api.NoOptions;
import dev.romstack.testkit.IntegratorContract;
import java.util.Map;
import org.junit.jupiter.api.Nested;

class ContractsTest {
    @Nested
    class OfAutomatic extends IntegratorContract<NoOptions> {
        @Override
        protected AutomaticIntegrator plugin() {
            return new AutomaticIntegrator();
        }
    }

    @Nested
    class OfRosenbrock extends IntegratorContract<NoOptions> {
        @Override
        protected RosenbrockIntegrator plugin() {
            return new RosenbrockIntegrator();
        }
    }

    @Nested
    class OfDormandPrince extends IntegratorContract<NoOptions> {
        @Override
        protected DormandPrinceIntegrator plugin() {
            return new DormandPrinceIntegrator();
        }
    }

    @Nested
    class OfTrapezoid extends IntegratorContract<FixedStepOptions> {
        @Override
        protected TrapezoidIntegrator plugin() {
            return new TrapezoidIntegrator();
        }

        @Override
        protected Map<String, Object> settings() {
            return Map.of("step", 2e-4);
        }
    }

    @Nested
    class OfBdf2 extends IntegratorContract<FixedStepOptions> {
        @Override
        protected Bdf2Integrator plugin() {
            return new Bdf2Integrator();
        }

        @Override
        protected Map<String, Object> settings() {
            return Map.of("step", 2e-4);
        }
    }
}
