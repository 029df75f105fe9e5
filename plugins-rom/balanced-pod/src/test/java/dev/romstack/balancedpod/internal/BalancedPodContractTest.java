package dev.romstack.balancedpod.internal;

import dev.romstack.api.Model;
import dev.romstack.testkit.ReducerContract;
import dev.romstack.testkit.TestContext;

class BalancedPodContractTest extends ReducerContract<Model, BalancedPodOptions> {
    @Override
    protected BalancedPod plugin() {
        return new BalancedPod();
    }

    @Override
    protected TestContext context() {
        return Cases.context();
    }
}
