package dev.romstack.integrators.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.Input;
import dev.romstack.api.Integrator;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.NoOptions;
import dev.romstack.api.Plugin;
import dev.romstack.api.SolverFactory;
import no.uib.cipr.matrix.DenseMatrix;
import org.osgi.service.component.annotations.Component;

/** The default: exact stepping where that is cheap, else explicit or Rosenbrock steps as stiffness comes and goes. */
@Component(service = SolverFactory.class, property = Plugin.ID + "=automatic")
public final class AutomaticIntegrator implements Integrator.Factory<NoOptions> {
    private static final int MAX_EXACT_SPARSE = 500;
    private static final int MAX_EXACT_DENSE = 2000;

    /** Each length of step costs an exponential. */
    private static final int MAX_STEP_LENGTHS = 16;

    private static final int MAX_INTERVALS_INSPECTED = 20_000;

    @Override
    public String summary() {
        return "Chooses among exact, explicit and Rosenbrock steps, by size and stiffness";
    }

    @Override
    public Class<NoOptions> optionsType() {
        return NoOptions.class;
    }

    @Override
    public int priority() {
        return 10;
    }

    @Override
    public Integrator create(NoOptions options, Context context) {
        return (problem, times, observer) -> {
            if (isSmallAndLinear(problem) && hasFewStepLengths(problem.input(), times, context)) {
                new ExactIntegrator().create(options, context).integrate(problem, times, observer);
            } else {
                Equation equation = new Equation(problem, times, context);
                new AdaptiveStepper(equation, new Switching(equation, context), times, observer, context).run();
            }
        };
    }

    private static boolean isSmallAndLinear(InitialValueProblem problem) {
        LinearSystem system = problem.linearPart();
        return problem.nonlinear().isEmpty()
                && ExactStepper.size(system) <= (system.a() instanceof DenseMatrix ? MAX_EXACT_DENSE : MAX_EXACT_SPARSE)
                && 2 * ExactStepper.bytes(system) < Runtime.getRuntime().maxMemory();
    }

    private static boolean hasFewStepLengths(Input input, double[] times, Context context) {
        Heartbeat heartbeat = new Heartbeat(context, times);
        Segment segment = new Segment(input, times);
        double[] lengths = new double[MAX_STEP_LENGTHS];
        int distinct = 0;
        int sample = 1;
        int inspected = 0;
        while (inspected < MAX_INTERVALS_INSPECTED && segment.advance()) {
            for (double t = segment.start(); t < segment.end(); inspected++) {
                heartbeat.beat(times[0]);
                double end = Math.min(times[sample], segment.end());
                double rounding = Segment.rounding(Math.abs(t) + Math.abs(end));
                if (end - t > rounding && !contains(lengths, end - t, rounding)) {
                    if (distinct == lengths.length) {
                        return false;
                    }
                    lengths[distinct++] = end - t;
                }
                sample += end == times[sample] ? 1 : 0;
                t = end;
            }
        }
        return true;
    }

    private static boolean contains(double[] values, double wanted, double tolerance) {
        for (double value : values) {
            if (Math.abs(value - wanted) <= tolerance) {
                return true;
            }
        }
        return false;
    }
}
