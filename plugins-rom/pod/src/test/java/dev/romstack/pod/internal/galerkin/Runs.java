package dev.romstack.pod.internal.galerkin;

import dev.romstack.api.Context;
import dev.romstack.api.Experiment;
import dev.romstack.api.InputSource;
import dev.romstack.api.LinearSolver;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NoOptions;
import dev.romstack.api.Reduction;
import dev.romstack.api.SparseBuilder;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.options.Setting;
import dev.romstack.integrators.internal.AutomaticIntegrator;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.internal.LyapunovFactory;
import dev.romstack.sparse.internal.DirectSolverFactory;
import dev.romstack.testkit.TestContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseMatrix;

/** Reduces and simulates with the shipped solvers. */
final class Runs {
    private Runs() {}

    static TestContext context(Object... others) {
        LinearSolver linear = new DirectSolverFactory().create(new NoOptions(), new TestContext());
        TestContext base = new TestContext(linear);
        return new TestContext(Stream.concat(
                        Stream.of(
                                linear,
                                new AutomaticIntegrator().create(new NoOptions(), base),
                                new LyapunovFactory.Automatic().create(new NoOptions(), base)),
                        Stream.of(others))
                .toArray());
    }

    static Reduction reduce(Model model, Map<String, Object> settings, Context context) {
        return new PodGalerkin().reduce(model, options(settings), context);
    }

    static GalerkinOptions options(Map<String, Object> settings) {
        Section section = Section.empty("test");
        for (Map.Entry<String, Object> setting : settings.entrySet()) {
            section = section.with(setting.getKey(), Setting.given(setting.getValue(), "test"));
        }
        return Options.bind(GalerkinOptions.class, section, "pod");
    }

    static Experiment experiment(Model model, String input, double end, int samples) {
        return context().experiment(model, List.of(new InputSource(input, Path.of(""))), Optional.of(end), samples);
    }

    /** A column per sample. */
    static DenseMatrix states(Model model, Experiment experiment) {
        int n = model.order();
        DenseMatrix states = new DenseMatrix(n, experiment.times().length);
        context()
                .simulate(model, experiment, (sample, x, y) -> System.arraycopy(x, 0, states.getData(), sample * n, n));
        return states;
    }

    static double outputError(Model full, Model reduced, Experiment experiment) {
        DenseMatrix exact = outputs(full, experiment);
        return Dense.norm(Dense.sum(outputs(reduced, experiment), -1, exact)) / Dense.norm(exact);
    }

    private static DenseMatrix outputs(Model model, Experiment experiment) {
        return Dense.product(model.as(LinearSystem.class).orElseThrow().c(), states(model, experiment));
    }

    /** Linear elements for w_t = w_xx on (0, 1), heated through the left end, zero at the right and observed in the middle. */
    static LinearSystem rod(int n) {
        double h = 1.0 / n;
        SparseBuilder a = new SparseBuilder(n, n);
        SparseBuilder e = new SparseBuilder(n, n);
        for (int i = 0; i < n; i++) {
            a.add(i, i, (i == 0 ? -1 : -2) / h);
            e.add(i, i, (i == 0 ? 2 : 4) * h / 6);
            if (i > 0) {
                a.add(i, i - 1, 1 / h);
                a.add(i - 1, i, 1 / h);
                e.add(i, i - 1, h / 6);
                e.add(i - 1, i, h / 6);
            }
        }
        DenseMatrix b = new DenseMatrix(n, 1);
        b.set(0, 0, 1);
        DenseMatrix c = new DenseMatrix(1, n);
        c.set(0, n / 2, 1);
        return LinearSystem.of(a.build(), b, c).withE(e.build());
    }
}
