package dev.romstack.hybridfsi.internal;

import dev.romstack.api.Model;
import dev.romstack.api.NoOptions;
import dev.romstack.api.Reduction;
import dev.romstack.api.SegregatedFlow;
import dev.romstack.api.Transient;
import dev.romstack.api.Validation;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.options.Setting;
import dev.romstack.rbf.internal.RbfTrainer;
import dev.romstack.sparse.internal.DirectSolverFactory;
import dev.romstack.testkit.TestContext;
import java.util.List;
import java.util.Map;

/** Makes, reduces and validates cylinders in one context, whose stores keep their runs. */
final class Cylinders {
    final TestContext context = new TestContext(
            new DirectSolverFactory().create(new NoOptions(), new TestContext()),
            new RbfTrainer(),
            new DelayTrainer(),
            new Cylinder(),
            Map.of());

    /** Takes KEY=VALUE, as after --set. */
    SegregatedFlow flow(String... settings) {
        return (SegregatedFlow) context.variantOf(() -> 0, List.of(settings));
    }

    Reduction reduce(SegregatedFlow flow, Map<String, Object> settings) {
        return new HybridFsi().reduce(flow, options(settings), context);
    }

    static HybridOptions options(Map<String, Object> settings) {
        Section section = Section.empty("test").with("closure", Setting.given("rbf", "test"));
        for (Map.Entry<String, Object> setting : settings.entrySet()) {
            section = section.with(setting.getKey(), Setting.given(setting.getValue(), "test"));
        }
        Options.rejectUnknown(section, Options.keys(HybridOptions.class), "hybrid-fsi");
        return Options.bind(HybridOptions.class, section, "hybrid-fsi");
    }

    Validation.Findings validate(SegregatedFlow flow, Reduction reduction) {
        return new HybridValidator()
                .validate(flow, Map.of("rom", reduction), new HybridValidator.Options(0.25), context)
                .findings()
                .get("rom");
    }

    static double error(Validation.Findings findings, String key) {
        return findings.errors().stream()
                .filter(error -> error.key().equals(key))
                .findFirst()
                .orElseThrow()
                .value();
    }

    /** One output at every step. */
    double[] history(Model model, int output) {
        Transient stepper = (Transient) model;
        double[] values = new double[stepper.steps() + 1];
        stepper.run(stepper.steps(), (step, state, outputs) -> values[step] = outputs[output], context);
        return values;
    }
}
