package dev.romstack.benchmarks;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.romstack.api.Context;
import dev.romstack.api.LinearSolver;
import dev.romstack.api.NoOptions;
import dev.romstack.api.SaddlePointSystem;
import dev.romstack.api.Transient;
import dev.romstack.embed.Romstack;
import dev.romstack.sparse.internal.DirectSolverFactory;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Zhang's first Stokes problem at h = 1/128 and Δt = h^1.5. Peers are compared by CPU time, summed over all threads. */
final class Stokes implements Benchmark {
    private static final int CELLS = 128;
    private static final int STEPS = (int) Math.ceil(Math.pow(CELLS, 1.5));

    /** Steps are timed from here on, when both codes have factorised and ours is compiled. */
    private static final int WARM_STEP = 6;

    private static final int LAST_STEP = 36;
    private static final double TOLERANCE = 1e-8;

    /** The peers integrate the force by other rules, and FreeFem++ fixes the pressure by a penalty. */
    private static final double AGREEMENT = 1e-7;

    /** The CPU time of some steps, and the outputs after them: both velocities and the pressure at (1/4, 1/4). */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Run(double seconds, double[] outputs) {}

    @Override
    public String name() {
        return "stokes";
    }

    @Override
    public List<Row> run(Path folder) throws IOException {
        try (Romstack romstack = Romstack.start()) {
            SaddlePointSystem full = romstack.load("stokes", Map.of("model.cells", CELLS, "model.steps", STEPS))
                    .as(SaddlePointSystem.class)
                    .orElseThrow();
            return List.of(fullStep(full, folder), reducedSolve(romstack, full, folder), speedUp(folder));
        }
    }

    private static Row fullStep(Transient full, Path folder) throws IOException {
        Run ours = march(full, WARM_STEP, LAST_STEP);
        Run peer = StokesPeers.freeFem(folder, CELLS, STEPS, WARM_STEP, LAST_STEP);
        requireAgreement(ours, peer, "FreeFem++");
        double milliseconds = 1e3 / (LAST_STEP - WARM_STEP);
        return new Row(
                "Stokes, h = 1/128, speed of a full-model step against FreeFem++",
                String.format(
                        Locale.ROOT,
                        "%.1f× (%.0f ms against %.0f ms)",
                        peer.seconds / ours.seconds,
                        milliseconds * ours.seconds,
                        milliseconds * peer.seconds),
                "at least 2×",
                peer.seconds >= 2 * ours.seconds);
    }

    /** The whole process that assembles, reduces and stores, and then every step of what it stored. */
    private static Row reducedSolve(Romstack romstack, SaddlePointSystem full, Path folder) throws IOException {
        Timed reduction = reduce(folder, false);
        Transient reduced = romstack.load(folder.resolve("out/rom.npz").toString(), Map.of())
                .as(Transient.class)
                .orElseThrow();
        Run ours = march(reduced, 0, STEPS);
        // By t = 1 the flow is steady to 20 digits.
        Run peer = StokesPeers.splu(folder, full);
        requireAgreement(ours, peer, "splu");
        double seconds = reduction.cpuSeconds() + ours.seconds;
        return new Row(
                "Stokes, h = 1/128, the whole reduced solve in `splu` factorisations",
                String.format(
                        Locale.ROOT, "%.2f (%.1f s against %.1f s)", seconds / peer.seconds, seconds, peer.seconds),
                "at most 2",
                seconds <= 2 * peer.seconds);
    }

    /** The paper's full model takes 2.7 s a step, so its figure is no target for one that is factorised once. */
    private static Row speedUp(Path folder) throws IOException {
        JsonObject rom = JsonParser.parseString(reduce(folder, true).out())
                .getAsJsonObject()
                .getAsJsonArray("roms")
                .get(0)
                .getAsJsonObject();
        JsonObject errors = rom.getAsJsonObject("errors");
        double error = Math.max(
                errors.get("velocity_max").getAsDouble(),
                errors.get("pressure_max").getAsDouble());
        return new Row(
                "Stokes, h = 1/128, reduction and reduced run against our full model (the paper: 292× against its own)",
                String.format(
                        Locale.ROOT,
                        "%.1f× (order %d, largest error %.1e)",
                        rom.get("speedup").getAsDouble(),
                        rom.get("order").getAsInt(),
                        error),
                "error at most 1e-8",
                error <= TOLERANCE);
    }

    private static Timed reduce(Path folder, boolean validated) throws IOException {
        return Timed.median(
                1,
                folder,
                Timed.ROMSTACK,
                "reduce",
                "stokes",
                "--set=model.cells=" + CELLS,
                "--set=model.steps=" + STEPS,
                "--method=krylov-stokes",
                "--tol=" + TOLERANCE,
                "--set=validate.enabled=" + validated,
                "--out=out",
                "--json");
    }

    /** A step runs on the calling thread alone. */
    private static Run march(Transient model, int first, int last) {
        long[] nanoseconds = new long[last + 1];
        double[] outputs = new double[model.outputNames().size()];
        model.run(
                last,
                (step, state, values) -> {
                    nanoseconds[step] = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
                    System.arraycopy(values, 0, outputs, 0, outputs.length);
                },
                context());
        return new Run((nanoseconds[last] - nanoseconds[first]) / 1e9, outputs);
    }

    /** A flow only reports progress to its context, and asks it for the linear solver. */
    private static Context context() {
        return (Context) Proxy.newProxyInstance(
                Context.class.getClassLoader(),
                new Class<?>[] {Context.class},
                (proxy, method, arguments) -> arguments[0] == LinearSolver.class
                        ? new DirectSolverFactory().create(new NoOptions(), (Context) proxy)
                        : null);
    }

    private static void requireAgreement(Run ours, Run peer, String name) {
        for (int i = 0; i < peer.outputs.length; i++) {
            if (!(Math.abs(ours.outputs[i] / peer.outputs[i] - 1) <= AGREEMENT)) {
                throw new IllegalStateException(
                        "output " + (i + 1) + " is " + ours.outputs[i] + ", but " + peer.outputs[i] + " by " + name);
            }
        }
    }
}
