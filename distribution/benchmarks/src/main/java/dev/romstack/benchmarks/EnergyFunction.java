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

    /** The other size, for the growth, takes far longer than start-up. The value is 100 × the energy at x0, from a NumPy solver. The paper's seconds are for no quadratic term. */
    private record Case(
            int states,
            int otherStates,
            int degree,
            int quadratic,
            double value,
            double paperSeconds,
            double units,
            double gigabytes) {}

    @Override
    public String name() {
        return "energy-function";
    }

    @Override
    public List<Row> run(Path folder) throws IOException {
        try {
            List<Row> rows = new ArrayList<>(measure(new Case(127, 255, 4, 0, 7.265444644, 840, 30, 1), 5, folder));
            rows.addAll(measure(new Case(1023, 511, 3, 1, 8.2392082, 18_000, 600, 4), 1, folder));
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
        double other = energy(problem, problem.otherStates, 1, folder).seconds();
        double exponent = Math.log((ours.seconds() - startUp) / (other - startUp))
                / Math.log((double) problem.states / problem.otherStates);
        String what = "energy of degree " + problem.degree + ", n = " + problem.states + ", ";
        String product = String.format(Locale.ROOT, "time in 2000 × 2000 products of %.3f s", unit);
        return List.of(
                Row.atMost(what + product, ours.seconds() / unit, problem.units, "units"),
                Row.atMost(what + "peak resident memory", ours.gigabytes(), problem.gigabytes, "GB"),
                figure(
                        what + "beside the paper, on its hardware",
                        "%.1f s against %.0f s",
                        ours.seconds(),
                        problem.paperSeconds),
                figure(
                        what + "growth exponent in n, with n = " + problem.otherStates,
                        "%.1f (operations: %.0f)",
                        exponent,
                        problem.degree + 1));
    }

    private static Row figure(String what, String format, double ours, double beside) {
        return new Row(what, String.format(Locale.ROOT, format, ours, beside), "none", true);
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
