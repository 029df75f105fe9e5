package dev.romstack.benchmarks;

import dev.romstack.api.Input;
import dev.romstack.api.Model;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.embed.Romstack;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Simulation of the cable-mass system with the default integrator, warm. We take the loosest tolerance of a ladder at
 * which our largest output error is no larger than scipy's; both are measured against scipy at a far tighter tolerance.
 */
final class CableMass implements Benchmark {
    private static final double END = 100;
    private static final int SAMPLES = 1001;
    private static final double HALF_PERIOD = 5;
    private static final double WARM_UP_SECONDS = 2;

    /** Builds the model from its equations, and restarts at the input's jumps as we do. */
    private static final String SCIPY = """
            import time, numpy as np, scipy.sparse as sp
            from math import sin, cos, pi
            from scipy.integrate import solve_ivp
            n, ml = 100, 1.5
            h = 1 / (n - 1)
            L = sp.diags([1, -2, 1], [-1, 0, 1], (n, n)).tolil() / h**2
            L[0, :3] = np.array([-3, 4, -1]) / (2 * h)
            L[-1, -3:] = np.array([-1, 4, -3]) / (2 * h * ml)
            K = sp.diags(np.r_[k, np.zeros(n - 2), k / ml])
            D = sp.diags(np.r_[alpha0, np.full(n - 2, alpha), alphal / ml])
            A = sp.bmat([[None, sp.eye(n)], [L - K, gamma * L - D]], format="csr")
            J = A.tocsc()
            place = J.indptr[n] - 1
            def slope(t, x, piece):
                g = A @ x
                g[n] += u(t, piece)
                g[-1] -= x[n - 1]**3 / ml
                return g
            def jacobian(t, x, piece):
                result = J.copy()
                result.data[place] -= 3 * x[n - 1]**2 / ml
                return result
            def simulate(rtol):
                start = time.perf_counter()
                x, y, each = np.zeros(2 * n), [[0, 0]], 1000 // pieces
                for piece in range(pieces):
                    t = np.arange(piece * each, (piece + 1) * each + 1) / 10
                    states = solve_ivp(slope, t[[0, -1]], x, "Radau", t[1:], args=(piece,), jac=jacobian,
                                       rtol=rtol, atol=rtol / 100).y
                    x = states[:, -1]
                    y.extend(states[[n - 1, -1]].T)
                return time.perf_counter() - start, np.array(y)
            reference = simulate(1e-9)[1]
            np.savetxt("reference.txt", reference)
            seconds, y = sorted((simulate(1e-6) for _ in range(3)), key=lambda run: run[0])[1]
            print(seconds, np.abs(y - reference).max())
            """;

    private static final Input TWO_TONES = (t, u) -> u[0] = 0.05 * Math.sin(0.5 * t) + 0.05 * Math.cos(2 * t);

    private static final Input SQUARE = new Input() {
        @Override
        public void evaluate(double t, double[] u) {
            u[0] = Math.floor(t / HALF_PERIOD) % 2 == 0 ? 0.1 : -0.1;
        }

        @Override
        public double nextBreak(double t) {
            return HALF_PERIOD * (Math.floor(t / HALF_PERIOD) + 1);
        }
    };

    /** A preset with an input, and the same in Python. */
    private record Case(String preset, String description, Input input, String python) {}

    private static final List<Case> CASES = List.of(
            new Case("f2", "stiff, two tones", TWO_TONES, """
                    gamma, alpha, alpha0, alphal, k, pieces = 0.1, 0, 0, 0.1, 1, 1
                    u = lambda t, piece: 0.05 * sin(0.5 * t) + 0.05 * cos(2 * t)
                    """),
            new Case("f7", "stiff, square wave", SQUARE, """
                    gamma, alpha, alpha0, alphal, k, pieces = 0.1, 0, 0, 0.1, 0.001, 20
                    u = lambda t, piece: -0.1 if piece % 2 else 0.1
                    """),
            new Case("f6", "not stiff, sine", (t, u) -> u[0] = 0.1 * Math.sin(0.2 * Math.PI * t), """
                    gamma, alpha, alpha0, alphal, k, pieces = 0, 0.1, 0.1, 0.1, 0.001, 1
                    u = lambda t, piece: 0.1 * sin(0.2 * pi * t)
                    """));

    private final double[] times = new double[SAMPLES];

    CableMass() {
        Arrays.setAll(times, i -> END * i / (SAMPLES - 1));
    }

    @Override
    public String name() {
        return "cable-mass";
    }

    @Override
    public List<Row> run(Path folder) throws IOException {
        List<Row> rows = new ArrayList<>();
        try (Romstack romstack = Romstack.start()) {
            for (Case workload : CASES) {
                rows.add(againstScipy(romstack, workload, folder));
            }
            rows.add(reducedCost(romstack));
        }
        return rows;
    }

    private Row againstScipy(Romstack romstack, Case workload, Path folder) throws IOException {
        double[] peer = numbers(Tools.python(folder, "scipy", workload.python() + SCIPY));
        double[] reference = numbers(Files.readString(folder.resolve("reference.txt")));
        Model model = romstack.load("cable-mass", Map.of("model.nodes", 100, "model.preset", workload.preset()));
        for (double rtol = 1e-5; rtol > 1e-12; rtol /= 2) {
            Map<String, Double> settings = Map.of("simulate.rtol", rtol, "simulate.atol", rtol / 100);
            double error = largestDifference(romstack.simulate(model, workload.input(), times, settings), reference);
            if (error <= peer[1]) {
                double seconds = medianSeconds(() -> romstack.simulate(model, workload.input(), times, settings))[0];
                return new Row(
                        "cable-mass " + workload.preset() + " (" + workload.description()
                                + "), speed against `solve_ivp`",
                        String.format(
                                Locale.ROOT,
                                "%.1f× (%.0f ms against %.0f ms; errors %.1e and %.1e)",
                                peer[0] / seconds,
                                1e3 * seconds,
                                1e3 * peer[0],
                                error,
                                peer[1]),
                        "at least 5×",
                        peer[0] >= 5 * seconds);
            }
        }
        throw new IllegalStateException("no tolerance gives scipy's error of " + peer[1] + " on " + workload.preset());
    }

    private Row reducedCost(Romstack romstack) {
        Model coarse = reduced(romstack, 100);
        Model fine = reduced(romstack, 1000);
        double[] seconds = medianSeconds(
                () -> romstack.simulate(coarse, TWO_TONES, times), () -> romstack.simulate(fine, TWO_TONES, times));
        double ratio = seconds[1] / seconds[0];
        return new Row(
                "cable-mass f2 reduced to 8 states, cost from 1,000 nodes over that from 100",
                String.format(Locale.ROOT, "%.2f (%.2f ms and %.2f ms)", ratio, 1e3 * seconds[1], 1e3 * seconds[0]),
                "at most 1.2",
                ratio <= 1.2);
    }

    private static Model reduced(Romstack romstack, int nodes) {
        Model full = romstack.load("cable-mass", Map.of("model.nodes", nodes, "model.preset", "f2"));
        Model reduced = romstack.reduce(
                        full, "balanced-truncation", Map.of("reduce.order", 8, "validate.enabled", false))
                .model();
        if (reduced.as(NonlinearSystem.class).isEmpty()) {
            throw new IllegalStateException("the reduced model has lost its cubic term");
        }
        return reduced;
    }

    /** The tasks take turns, so that they meet the same machine. */
    private static double[] medianSeconds(Runnable... tasks) {
        int rounds = 0;
        for (long start = System.nanoTime(); System.nanoTime() - start < 1e9 * WARM_UP_SECONDS; rounds++) {
            Arrays.stream(tasks).forEach(Runnable::run);
        }
        double[][] seconds = new double[tasks.length][Math.max(5, rounds / 2)];
        for (int round = 0; round < seconds[0].length; round++) {
            for (int task = 0; task < tasks.length; task++) {
                long start = System.nanoTime();
                tasks[task].run();
                seconds[task][round] = (System.nanoTime() - start) / 1e9;
            }
        }
        return Arrays.stream(seconds)
                .mapToDouble(all -> Arrays.stream(all).sorted().toArray()[all.length / 2])
                .toArray();
    }

    private static double largestDifference(double[][] outputs, double[] reference) {
        double[] flat = Arrays.stream(outputs).flatMapToDouble(Arrays::stream).toArray();
        double largest = 0;
        for (int i = 0; i < reference.length; i++) {
            largest = Math.max(largest, Math.abs(flat[i] - reference[i]));
        }
        return largest;
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.strip().split("\\s+", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
