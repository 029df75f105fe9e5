package dev.romstack.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.Context;
import dev.romstack.api.Transient;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Checks on a model that steps itself. */
final class TransientChecks {
    private TransientChecks() {}

    /** Copies of what a run showed, from step 0. */
    record Recording(List<double[]> states, List<double[]> outputs) {}

    /** Runs the model, which must show each step once, in order, with finite numbers and a value for each name. */
    static Recording recorded(Transient model, int steps, Context context) {
        Recording run = new Recording(new ArrayList<>(), new ArrayList<>());
        model.run(
                steps,
                (sample, state, outputs) -> {
                    assertEquals(run.states.size(), sample, "steps must come in order, from 0");
                    assertEquals(model.outputNames().size(), outputs.length, "one output for each name");
                    assertTrue(
                            DoubleStream.concat(Arrays.stream(state), Arrays.stream(outputs))
                                    .allMatch(Double::isFinite),
                            "step " + sample + " is not finite");
                    run.states.add(state.clone());
                    run.outputs.add(outputs.clone());
                },
                context);
        assertEquals(steps + 1, run.states.size(), "samples, which are the steps and the initial state");
        return run;
    }

    /** The outputs at every step. */
    static double[] behaviour(Transient model, Context context) {
        return joined(recorded(model, model.steps(), context).outputs);
    }

    /** A shorter run of the same object must repeat the start of the whole one: the step is fixed, and nothing lingers. */
    static void assertRunsAgree(Transient model, Context context) {
        assertTrue(model.end() > 0 && Double.isFinite(model.end()), "end() must be positive");
        assertTrue(model.steps() >= 1, "steps() must be at least 1");
        assertFalse(model.outputNames().stream().anyMatch(String::isBlank), "an output has no name");
        Recording whole = recorded(model, model.steps(), context);
        int steps = (model.steps() + 1) / 2;
        Recording part = recorded(model, steps, context);
        ModelChecks.assertClose(
                joined(whole.states.subList(0, steps + 1)), joined(part.states), 1e-9, "states of a shorter run");
        ModelChecks.assertClose(
                joined(whole.outputs.subList(0, steps + 1)), joined(part.outputs), 1e-9, "outputs of a shorter run");
    }

    private static double[] joined(List<double[]> arrays) {
        return arrays.stream().flatMapToDouble(Arrays::stream).toArray();
    }
}
