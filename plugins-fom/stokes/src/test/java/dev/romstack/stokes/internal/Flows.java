package dev.romstack.stokes.internal;

import dev.romstack.api.NoOptions;
import dev.romstack.api.SaddlePointSystem;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.options.Setting;
import dev.romstack.sparse.internal.DirectSolverFactory;
import dev.romstack.testkit.TestContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;

/** Makes and runs flows for the tests. */
final class Flows {
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Sample(SaddlePointSystem flow, double[] velocity, double[] pressure, double[] outputs) {
        double velocityNorm() {
            return norm(flow.mass(), velocity);
        }

        double pressureNorm() {
            return norm(flow.pressureMass().orElseThrow(), pressure);
        }

        double output(String name) {
            return outputs[flow.outputNames().indexOf(name)];
        }
    }

    private Flows() {}

    static TestContext context() {
        return new TestContext(new DirectSolverFactory().create(new NoOptions(), new TestContext()));
    }

    /** Takes KEY=VALUE, as after --set. */
    static StokesOptions options(String... assignments) {
        Section section = Section.empty("test");
        for (String assignment : assignments) {
            String[] parts = assignment.split("=", 2);
            section = section.with(parts[0], Setting.given(parts[1], "test"));
        }
        Options.rejectUnknown(section, Options.keys(StokesOptions.class), "stokes");
        return Options.bind(StokesOptions.class, section, "stokes");
    }

    static SaddlePointSystem flow(String... assignments) {
        return new Stokes().create(options(assignments), context());
    }

    /** The samples at these steps, which ascend. */
    static List<Sample> run(SaddlePointSystem flow, int... steps) {
        List<Sample> samples = new ArrayList<>();
        int velocities = flow.mass().numRows();
        flow.run(
                steps[steps.length - 1],
                (step, state, outputs) -> {
                    if (Arrays.binarySearch(steps, step) >= 0) {
                        samples.add(new Sample(
                                flow,
                                Arrays.copyOf(state, velocities),
                                Arrays.copyOfRange(state, velocities, state.length),
                                outputs.clone()));
                    }
                },
                context());
        return samples;
    }

    static Sample last(String... assignments) {
        SaddlePointSystem flow = flow(assignments);
        return run(flow, flow.steps()).get(0);
    }

    static double norm(Matrix gram, double[] values) {
        DenseVector vector = new DenseVector(values);
        return Math.sqrt(gram.mult(vector, new DenseVector(values.length)).dot(vector));
    }
}
