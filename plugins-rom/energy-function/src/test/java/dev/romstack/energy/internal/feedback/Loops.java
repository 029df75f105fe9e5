package dev.romstack.energy.internal.feedback;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.romstack.api.Model;
import dev.romstack.api.Plugin;
import dev.romstack.engine.output.SimulationRun;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.registry.Origin;
import dev.romstack.engine.run.HeldModel;
import dev.romstack.engine.run.RunListener;
import dev.romstack.engine.run.StepCache;
import dev.romstack.engine.study.Study;
import dev.romstack.formats.internal.NpzFormat;
import dev.romstack.integrators.internal.AutomaticIntegrator;
import dev.romstack.integrators.internal.DormandPrinceIntegrator;
import dev.romstack.integrators.internal.RosenbrockIntegrator;
import dev.romstack.integrators.internal.TrapezoidIntegrator;
import dev.romstack.sparse.internal.DirectSolverFactory;
import java.nio.file.Path;
import java.util.List;

/** Runs the controller in the engine's closed loop, with the real integrators. */
final class Loops {
    private record Jar(String version, Path file, String checksum) implements Origin {}

    private Loops() {}

    /** The result.json of a simulation with these study keys. */
    static JsonObject run(Path folder, Model model, String... assignments) {
        List<Installed> services = List.of(
                installed(Kind.CONTROLLER, "energy-feedback", new EnergyFeedback()),
                installed(Kind.SOLVER, "automatic", new AutomaticIntegrator()),
                installed(Kind.SOLVER, "dormand-prince", new DormandPrinceIntegrator()),
                installed(Kind.SOLVER, "rosenbrock", new RosenbrockIntegrator()),
                installed(Kind.SOLVER, "trapezoid", new TrapezoidIntegrator()),
                installed(Kind.SOLVER, "direct", new DirectSolverFactory()),
                installed(Kind.FORMAT, "npz", new NpzFormat()));
        Study study =
                Study.of(HeldModel.of("model", model).section(), List.of()).withAssignments(List.of(assignments));
        try (Lease lease = new Lease(services, List.of(), () -> () -> {})) {
            String json = SimulationRun.run(study, folder, lease, RunListener.SILENT, StepCache.NONE)
                    .json();
            return JsonParser.parseString(json).getAsJsonObject();
        }
    }

    private static Installed installed(Kind kind, String id, Plugin<?> service) {
        return new Installed(kind, id, new Jar("1.0.0", Path.of(id + ".jar"), id), service);
    }
}
