package dev.romstack.benchmarks;

import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Balanced truncation of a dense, nonsymmetric model. Our time is the whole process; the peers' is their call alone. */
final class DenseBalancing implements Benchmark {
    /** The poles fill a disc whose edge passes 0.05 from the imaginary axis. */
    private static final String MODEL = """
            import numpy as np, scipy.io
            random, n = np.random.default_rng(1), 2000
            A = random.standard_normal((n, n)) / np.sqrt(n) - 1.05 * np.eye(n)
            scipy.io.savemat("model.mat", dict(A=A, B=random.standard_normal((n, 4)), C=random.standard_normal((4, n))))
            """;

    private static final String OCTAVE = """
            pkg load control; load model.mat; system = ss(A, B, C, 0);
            tic; [reduced, info] = btamodred(system, 20); printf("%.3f %.17g", toc, info.hsv(1));
            """;
    private static final String SCIPY = """
            import time, scipy.io, scipy.linalg
            model = scipy.io.loadmat("model.mat")
            A, B, C = model["A"], model["B"], model["C"]
            start = time.perf_counter()
            scipy.linalg.solve_continuous_lyapunov(A, -B @ B.T)
            scipy.linalg.solve_continuous_lyapunov(A.T, -C.T @ C)
            print(time.perf_counter() - start)
            """;

    @Override
    public String name() {
        return "dense-balancing";
    }

    @Override
    public List<Row> run(Path folder) throws IOException {
        Tools.python(folder, "scipy", MODEL);
        Timed ours = Timed.median(
                3,
                folder,
                Timed.ROMSTACK,
                "reduce",
                "model.mat",
                "--method=balanced-truncation",
                "--order=20",
                "--set=validate.enabled=false",
                "--out=out",
                "--json");
        String[] octave = Tools.octave(folder, OCTAVE).strip().split(" ", -1);
        requireSameAnswer(ours.out(), Double.parseDouble(octave[1]));
        double scipy = Double.parseDouble(Tools.python(folder, "scipy", SCIPY).strip());
        String model = "dense n = 2000, ";
        return List.of(
                Row.faster(
                        model + "speed against Octave's `btamodred`",
                        ours.seconds(),
                        Double.parseDouble(octave[0]),
                        2.5),
                Row.faster(model + "speed against two `solve_continuous_lyapunov`", ours.seconds(), scipy, 8),
                Row.atMost(model + "peak resident memory", ours.gigabytes(), 1.5, "GB"));
    }

    private static void requireSameAnswer(String result, double largestValue) {
        Matcher first = Pattern.compile("\"singular_values\": \\[\\s*([^,]+),").matcher(result);
        if (!first.find() || !(Math.abs(Double.parseDouble(first.group(1)) / largestValue - 1) <= 1e-8)) {
            throw new IllegalStateException("our largest singular value is not Octave's " + largestValue);
        }
    }
}
