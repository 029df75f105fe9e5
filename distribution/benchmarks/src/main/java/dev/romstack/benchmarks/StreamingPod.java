package dev.romstack.benchmarks;

import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The POD of 1.6 GB of snapshots beside NumPy's thin SVD of the same file. All times are of whole processes. */
final class StreamingPod implements Benchmark {
    /** The growth is measured on shorter snapshots, so that the longer stream takes no more disk than the main file. */
    private static final int SHORT = 10_000;

    private static final int FEW = 2_000;
    private static final int RANK = 50;

    /** The coefficients as they are kept, in the result, and as garbage that the collector has not yet taken. */
    private static final int COEFFICIENT_COPIES = 4;

    /**
     * Singular values over five decades, and noise of full rank below them. The main file is in NumPy's default order.
     * The other two are stored by columns, so that the reader's buffer is the same for both.
     */
    private static final String GENERATE = """
            import numpy as np
            random, rank = np.random.default_rng(1), %1$d
            for name, n, s in [("wide", 200000, 1000), ("few", %2$d, %3$d), ("many", %2$d, 10 * %3$d)]:
                right = random.standard_normal((rank, s)) * np.logspace(0, -5, rank)[:, None]
                x = np.lib.format.open_memmap(name + ".npy", "w+", float, (n, s), fortran_order=name != "wide")
                for i in range(0, n, 1000):
                    x[i:i + 1000] = random.standard_normal((1000, rank)) @ right + 1e-9 * (random.random((1000, s)) - 0.5)
                x.flush()
            """.formatted(RANK, SHORT, FEW);

    private static final String NUMPY = """
            import numpy as np
            u, s, vt = np.linalg.svd(np.load("wide.npy"), full_matrices=False)
            np.savez("peer.npz", modes=u[:, :%d], singular_values=s)
            """.formatted(RANK);

    private static final String AGREES = """
            import json, numpy as np
            ours, peer, result = np.load("out/basis.npz"), np.load("peer.npz"), json.load(open("out/result.json"))
            error = np.linalg.norm(ours["singular_values"] - peer["singular_values"][:result["order"]])
            cosines = abs((ours["modes"] * peer["modes"]).sum(axis=0))
            print(error <= result["error_bound"] <= 1e-6 * np.linalg.norm(peer["singular_values"]) and cosines.min() > 1 - 1e-6)
            """;

    @Override
    public String name() {
        return "streaming-pod";
    }

    @Override
    public List<Row> run(Path folder) throws IOException {
        try {
            Tools.python(folder, "numpy", GENERATE);
            return measure(folder);
        } finally {
            for (String file : List.of("wide.npy", "few.npy", "many.npy", "peer.npz", "out/basis.npz")) {
                Files.deleteIfExists(folder.resolve(file));
            }
        }
    }

    private static List<Row> measure(Path folder) throws IOException {
        Timed few = pod(1, folder, "few.npy");
        Timed many = pod(1, folder, "many.npy");
        Timed columns = pod(1, folder, "wide.npy", "--set=analysis.block_size=1");
        Timed blocked = pod(3, folder, "wide.npy");
        Timed numpy = Timed.median(1, folder, Tools.pythonWith("numpy").toString(), "-c", NUMPY);
        if (!Tools.python(folder, "numpy", AGREES).strip().equals("True")) {
            throw new IllegalStateException("the modes or singular values are not those of NumPy");
        }
        String wide = "POD of 200 000 × 1000, ";
        String longer = "POD of 10 000 × 20 000 against × 2000, ";
        double coefficients = COEFFICIENT_COPIES * 8e-6 * RANK * 10 * FEW;
        return List.of(
                Row.faster(wide + "against NumPy's thin SVD", blocked.seconds(), numpy.seconds(), 7),
                Row.atMost(wide + "peak resident memory", blocked.gigabytes() / numpy.gigabytes(), 0.2, "of NumPy's"),
                Row.faster(wide + "against column by column", blocked.seconds(), columns.seconds(), 5),
                Row.atMost(longer + "time", many.seconds() / few.seconds(), 10, "times"),
                Row.atMost(
                        longer + "further memory",
                        1000 * (many.gigabytes() - few.gigabytes()),
                        Math.rint(coefficients),
                        "MB"));
    }

    private static Timed pod(int runs, Path folder, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(Timed.ROMSTACK, "pod", "--tol=1e-6", "--out=out"));
        command.addAll(List.of(arguments));
        return Timed.median(runs, folder, command.toArray(String[]::new));
    }
}
