package dev.romstack.benchmarks;

import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Balanced truncation of a large sparse model. Our time is the whole process; the peer's is one factorisation. */
final class LowRankBalancing implements Benchmark {
    /** The grids of 250 500 and 25 122 states. */
    private static final int LARGE = 502;

    private static final int SMALL = 160;
    private static final double FACTORISATIONS = 10;

    /** Factorising a two-dimensional mesh costs n^1.5. */
    private static final double GROWTH = 31.5;

    /** Prints the median time, and the static gain by which to judge our result. */
    private static final String SCIPY = """
            import time, scipy.io, scipy.sparse.linalg
            model = scipy.io.loadmat("model.mat")
            A, seconds = model["A"].tocsc(), []
            for run in range(3):
                start = time.perf_counter()
                lu = scipy.sparse.linalg.splu(A)
                seconds.append(time.perf_counter() - start)
            print(sorted(seconds)[1], -(model["C"] @ lu.solve(model["B"])).item())
            """;

    private static final String REDUCED_GAIN = """
            import numpy as np
            rom = np.load("out/rom.npz")
            print(-(rom["C"] @ np.linalg.solve(rom["A"], rom["B"])).item())
            """;

    @Override
    public String name() {
        return "low-rank-balancing";
    }

    @Override
    public List<Row> run(Path folder) throws IOException {
        Timed.median(
                1,
                folder,
                Timed.ROMSTACK,
                "export",
                "convection-diffusion-2d",
                "model.mat",
                "--set=model.nodes=" + LARGE);
        String[] peer = Tools.python(folder, "scipy", SCIPY).strip().split(" ", -1);
        double splu = Double.parseDouble(peer[0]);
        Timed small = reduce(folder, SMALL, true);
        Timed bare = reduce(folder, LARGE, false);
        Timed validated = reduce(folder, LARGE, true);
        double gain =
                Double.parseDouble(Tools.python(folder, "scipy", REDUCED_GAIN).strip());
        if (!(Math.abs(gain / Double.parseDouble(peer[1]) - 1) < 1e-5)
                || !validated.out().contains("\"hinf\"")) {
            throw new IllegalStateException("the reduced model was not validated, or lacks the static gain " + peer[1]);
        }
        String model = "sparse n = 250 500, ";
        return List.of(
                inFactorisations(model + "balancing with validation", validated, splu),
                inFactorisations(model + "balancing without validation", bare, splu),
                Row.atMost(model + "peak resident memory", Math.max(validated.gigabytes(), bare.gigabytes()), 6, "GB"),
                Row.atMost(model + "time against n = 25 122", validated.seconds() / small.seconds(), GROWTH, "times"));
    }

    private static Timed reduce(Path folder, int nodes, boolean validate) throws IOException {
        return Timed.median(
                3,
                folder,
                Timed.ROMSTACK,
                "reduce",
                "convection-diffusion-2d",
                "--set=model.nodes=" + nodes,
                "--method=balanced-truncation",
                "--order=10",
                "--set=validate.enabled=" + validate,
                "--out=out",
                "--json");
    }

    private static Row inFactorisations(String what, Timed ours, double splu) {
        double count = ours.seconds() / splu;
        return new Row(
                what + ", in `splu` factorisations",
                String.format(Locale.ROOT, "%.1f (%.1f s against %.2f s)", count, ours.seconds(), splu),
                String.format(Locale.ROOT, "at most %.0f", FACTORISATIONS),
                count <= FACTORISATIONS);
    }
}
