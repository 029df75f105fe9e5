package dev.romstack.validation.internal.time;

import dev.romstack.api.Context;
import dev.romstack.api.Experiment;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Memory;
import dev.romstack.api.Model;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.NumericalException;
import dev.romstack.api.PhysicalEnergy;
import dev.romstack.api.Plugin;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation;
import dev.romstack.api.Validator;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import no.uib.cipr.matrix.DenseVector;
import org.osgi.service.component.annotations.Component;

/** Simulates full and reduced models with one input, and compares their outputs and their speed. */
@Component(service = Validator.class, property = Plugin.ID + "=time-response")
public final class TimeValidator implements Validator<TimeOptions> {
    private static final Validation NOTHING = new Validation(Map.of(), List.of());

    @Override
    public String summary() {
        return "Output error and speed-up of reduced models in a simulation";
    }

    @Override
    public Class<TimeOptions> optionsType() {
        return TimeOptions.class;
    }

    /** It runs only on request, and is the only measure that includes nonlinear terms. */
    @Override
    public int priority() {
        return 10;
    }

    @Override
    public boolean accepts(Model full, Model reduced) {
        Optional<List<Integer>> channels = channels(full);
        return channels.isPresent() && channels.equals(channels(reduced));
    }

    @Override
    public Validation validate(Model full, Map<String, Reduction> reductions, TimeOptions options, Context context) {
        LinearSystem linear = full.as(LinearSystem.class).orElseThrow();
        boolean nonlinear = full.as(NonlinearSystem.class).isPresent();
        Trial trial = Trial.of(options, reductions.values());
        if (trial.input().isEmpty() && trial.end().isEmpty() && !nonlinear) {
            context.noEffect(options, "samples", "without validate.input or validate.end nothing is compared in time");
            return NOTHING;
        }
        if (trial.input().isEmpty() && Arrays.stream(linear.x0()).allMatch(x -> x == 0)) {
            context.warn(
                    (nonlinear ? "The nonlinear terms are not validated" : "There is no time validation")
                            + ": the model is at rest and has no input. Give a typical one as validate.input, with validate.end.");
            return NOTHING;
        }
        Memory.require(
                8.0 * options.samples() * (linear.outputs() + 1) * (2 * reductions.size() + 1),
                "Comparing the outputs at " + options.samples() + " times",
                "Lower validate.samples.");
        Experiment experiment = context.experiment(full, trial.input(), trial.end(), options.samples());
        Trial.warnIfSeen(experiment, linear.inputs(), reductions, context);
        return compare(full, reductions, trial, experiment, options, context);
    }

    private static Validation compare(
            Model full,
            Map<String, Reduction> reductions,
            Trial trial,
            Experiment experiment,
            TimeOptions options,
            Context context) {
        Optional<PhysicalEnergy> energy = full.as(PhysicalEnergy.class);
        Trajectory reference;
        try {
            reference = new Trajectory(full, experiment, energy.map(known -> known::energy), context);
        } catch (NumericalException e) {
            if (trial.proposed()) {
                // Nobody asked for this input, and the reductions are still worth having.
                context.warn("There is no time validation: the full model could not be simulated with u = "
                        + trial.text() + ". " + e.getMessage() + " Choose another as validate.input.");
                return NOTHING;
            }
            throw new NumericalException("The full model could not be simulated for validation. " + e.getMessage(), e);
        }
        if (reference.norm() == 0) {
            context.warn(
                    "There is no time validation: the full model's outputs stay zero. Choose another validate.input.");
            return NOTHING;
        }
        Map<String, Validation.Findings> findings = new LinkedHashMap<>();
        Map<String, Trajectory> trajectories = new LinkedHashMap<>();
        reductions.forEach((name, reduction) -> {
            Rivals rivals = new Rivals(name, reduction, experiment, reference, context);
            try {
                Trajectory trajectory = new Trajectory(
                        reduction.model(),
                        experiment,
                        energy.flatMap(known -> reduction.bases().map(bases -> lifted(known, bases))),
                        context);
                findings.put(name, findings(reference, trajectory, trial, options.maxError()));
                trajectories.put(name, trajectory);
            } catch (NumericalException e) {
                findings.put(
                        name,
                        new Validation.Findings(
                                List.of(),
                                List.of(check(false, "The reduced model could not be simulated. " + e.getMessage())),
                                Map.of()));
            }
            findings.computeIfPresent(name, (same, own) -> rivals.judge(own));
            // A study that compares by itself has curves enough.
            if (reductions.size() == 1) {
                trajectories.putAll(rivals.trajectories());
            }
        });
        return new Validation(findings, TimeCharts.of(experiment.times(), reference, trajectories, trial));
    }

    private static Validation.Findings findings(Trajectory full, Trajectory reduced, Trial trial, double maxError) {
        double error = Math.min(reduced.distance(full) / full.norm(), Double.MAX_VALUE);
        boolean passed = error <= maxError;
        String statement = String.format(
                Locale.ROOT,
                "The outputs differ by %.3g%% of their norm, %s the %.3g%% allowed.%s",
                100 * error,
                passed ? "within" : "more than",
                100 * maxError,
                passed ? "" : " Raise the order, or validate.max_error.");
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("validation_input", trial.text());
        details.put("speedup", full.seconds() / reduced.seconds());
        details.put("full_simulation_seconds", full.seconds());
        details.put("simulation_seconds", reduced.seconds());
        return new Validation.Findings(
                List.of(new Validation.Measure("output_relative_l2", "Relative output error", error)),
                List.of(check(passed, trial.proposed() ? statement + " " + trial.sentence() : statement)),
                details);
    }

    private static Validation.Check check(boolean passed, String statement) {
        return new Validation.Check("time_response", "Simulation", passed, statement);
    }

    /** The energy of V xr. */
    private static ToDoubleFunction<double[]> lifted(PhysicalEnergy energy, Reduction.Bases bases) {
        DenseVector state = new DenseVector(bases.v().numRows());
        return reduced -> {
            bases.v().mult(new DenseVector(reduced, false), state);
            return energy.energy(state.getData());
        };
    }

    private static Optional<List<Integer>> channels(Model model) {
        return model.as(LinearSystem.class).map(system -> List.of(system.inputs(), system.outputs()));
    }
}
