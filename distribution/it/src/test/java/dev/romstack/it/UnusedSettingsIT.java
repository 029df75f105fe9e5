package dev.romstack.it;

import static dev.romstack.it.Romstack.BALANCE;
import static dev.romstack.testsupport.Messages.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.testsupport.Execution;
import dev.romstack.testsupport.Messages;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shipped plugins say which of their options make no difference. One shell runs all, and reuses its steps. */
class UnusedSettingsIT {
    @TempDir
    Path folder;

    private List<String> warningsOf(String script) throws IOException {
        SmallModels.twoLags(folder.resolve("m"));
        Romstack romstack = Romstack.in(folder);
        Execution run = Execution.of(
                folder,
                romstack.environment(),
                script,
                List.of(romstack.script().toString(), "shell"));
        assertEquals(0, run.status(), run.err());
        return run.err().lines().filter(line -> line.startsWith("warning: ")).toList();
    }

    @Test
    void aFixedStepIgnoresTheTolerancesOfALinearModel() throws IOException {
        String simulate = "simulate m --input 1 --set simulate.rtol=1e-5 --out run --set solvers.integrator=";

        List<String> warnings = warningsOf(simulate + "rosenbrock\n" + simulate + "bdf2\n");

        assertEquals(1, warnings.size(), warnings.toString());
        Messages.assertContains(warnings.get(0), "simulate.rtol has no effect", "fixed step");
    }

    @Test
    void eachIsNamedOnce() throws IOException {
        String script = """
                reduce m --method pod --order 1 --set reduce.input=1 --set reduce.points=2 --set reduce.deim=true
                reduce m --method balanced-pod --order 1 --set reduce.output_modes=3 --set validate.samples=9
                reduce m --method energy-function --order 1 --set reduce.intermediate_order=2 --set simulate.rtol=1e-5
                reduce stokes --method krylov-stokes --set model.cells=3 --set reduce.pod_tol=0 --set reduce.time_nodes=4
                load airfoil-fsi --set model.turbulence=laminar --set model.k=1 --set model.dt=1e-4 --set model.courant=1
                simulate m --input 1 --set solvers.lyapunov=hammarling --set reduce.order=1 --out run
                describe pod --set model.nodes=3
                reduce m --method energy-function --max-error 1e-3 --band 0:1 --set reduce.intermediate_order=2
                response m --at 1 --set simulate.atol=1e-5 --out response
                """;

        List<String> keys = warningsOf(script).stream()
                .filter(warning -> warning.contains(" has no effect: "))
                .map(warning -> warning.split(" ", -1)[2])
                .toList();

        assertEquals(
                List.of(
                        "reduce.points",
                        "reduce.deim",
                        "reduce.output_modes",
                        "validate.samples",
                        "reduce.intermediate_order",
                        "simulate.rtol",
                        "reduce.pod_tol",
                        "reduce.time_nodes",
                        "model.k",
                        "model.courant",
                        "reduce.order",
                        "solvers.lyapunov",
                        "model.nodes",
                        "reduce.intermediate_order",
                        "simulate.atol"),
                keys);
    }

    @Test
    void aSampleTimeDiscretisesNoStoredModel() throws IOException {
        List<String> warnings = warningsOf(
                "reduce m" + BALANCE + "--order 2 --out out\nexport out/rom.npz rom.mat --set model.ts=1e-4\n");

        assertContains(String.join("\n", warnings), "stored in continuous time. Nothing was discretised");
    }
}
