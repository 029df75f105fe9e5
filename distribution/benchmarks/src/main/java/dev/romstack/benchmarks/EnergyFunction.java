package dev.romstack.benchmarks;

import dev.romstack.blas.Backend;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The future energy of Corbin and Kramer's reaction-diffusion model, as a whole process that also saves the coefficients.
 * Times are in units of one 2000 × 2000 matrix product, so that the targets hold on any machine.
 */
final class EnergyFunction implements Benchmark {
    private static final int UNIT_ORDER = 2000;
    private static final Pattern VALUE = Pattern.compile("\"values\": \\[\\s*([^,\\]\\s]+)");

    /** The value is 100 × the energy at x0, from a NumPy solver. The paper's seconds are for no quadratic term. */
    private record Case(
            int states, int degree, int quadratic, double value, double paperSeconds, double units, double gigabytes) {}

    @Override
    public String name() {
        return "energy-function";
    }

    @Override
    public List<Row> run(Path folder) throws IOException {
        try {
            List<Row> rows = new ArrayList<>(measure(new Case(127, 4, 0, 7.265444644, 840, 30, 1), 5, folder));
            rows.addAll(measure(new Case(1023, 3, 1, 8.2392082, 18_000, 600, 4), 1, folder));
            return rows;
        } finally {
            Files.deleteIfExists(folder.resolve("out/energy.npz"));
        }
    }

    private static List<Row> measure(Case problem, int runs, Path folder) throws IOException {
        double unit = unitSeconds();
        Timed ours = energy(problem, problem.states, runs, folder);
        Matcher value = VALUE.matcher(ours.out());
        if (!value.find() || !(Math.abs(100 * Double.parseDouble(value.group(1)) - problem.value) <= 1e-7)) {
            throw new IllegalStateException("100 times the energy is not " + problem.value);
        }
        // Start-up would flatten the growth, so the time of a tiny model is taken off.
        double startUp = energy(problem, 3, 3, folder).seconds();
        int half = problem.states / 2;
        double smaller = energy(problem, half, 3, folder).seconds();
        double exponent =
                Math.log((ours.seconds() - startUp) / (smaller - startUp)) / Math.log((double) problem.states / half);
        String what = "energy of degree " + problem.degree + ", n = " + problem.states + ", ";
        String product = String.format(Locale.ROOT, "time in 2000 × 2000 products of %.3f s", unit);
        return List.of(
                Row.atMost(what + product, ours.seconds() / unit, problem.units, "units"),
                Row.atMost(what + "peak resident memory", ours.gigabytes(), problem.gigabytes, "GB"),
                Row.faster(what + "against the paper, on its hardware", ours.seconds(), problem.paperSeconds, 100),
                Row.atMost(what + "growth from n = " + half, exponent, problem.degree + 1, "as a power of n"));
    }

    private static Timed energy(Case problem, int states, int runs, Path folder) throws IOException {
        return Timed.median(
                runs,
                folder,
                Timed.ROMSTACK,
                "energy",
                "reaction-diffusion",
                "--degree=" + problem.degree,
                "--set=model.elements=" + (states + 1),
                "--set=model.quadratic=" + problem.quadratic,
                "--out=out",
                "--json");
    }

    /** The median of several products, on all threads. */
    private static double unitSeconds() {
        int n = UNIT_ORDER;
        double[] a = new SplittableRandom(1).doubles((long) n * n).toArray();
        double[] c = new double[a.length];
        List<Double> seconds = new ArrayList<>();
        for (int run = 0; run < 9; run++) {
            long start = System.nanoTime();
            Backend.blas().dgemm("N", "N", n, n, n, 1, a, n, a, n, 0, c, n);
            seconds.add((System.nanoTime() - start) / 1e9);
        }
        return seconds.stream().sorted().toList().get(seconds.size() / 2);
    }
}
