package dev.romstack.benchmarks;

import dev.romstack.api.Entries;
import dev.romstack.api.SaddlePointSystem;
import dev.romstack.testsupport.Execution;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import no.uib.cipr.matrix.Matrix;

/** The other codes of the benchmark {@link Stokes}. Each prints its CPU seconds, and then the three outputs. */
final class StokesPeers {
    /** A step is one sparse product and one solve with stored factors. Nothing is assembled in the loop. */
    private static final String FREEFEM = """
            int cells = %d, steps = %d, first = %d, last = %d;
            mesh Th = square(cells, cells);
            fespace Xh(Th, [P2, P2, P1]);
            real s = steps;
            varf stokes([u, v, p], [a, b, q]) = int2d(Th)(s * (u * a + v * b)
                    + dx(u) * dx(a) + dy(u) * dy(a) + dx(v) * dx(b) + dy(v) * dy(b)
                    - p * (dx(a) + dy(b)) - q * (dx(u) + dy(v)) - 1e-12 * p * q) + on(1, 2, 3, 4, u = 0, v = 0);
            varf mass([u, v, p], [a, b, q]) = int2d(Th)(u * a + v * b);
            varf force([u, v, p], [a, b, q]) = int2d(Th)(100 * sin(x) * exp(x) * a + 100 * cos(x) * exp(y) * b);
            matrix M = mass(Xh, Xh);
            real[int] f = force(0, Xh);
            Xh [u, v, p];
            {
                matrix euler = stokes(Xh, Xh, solver = UMFPACK);
                u[] = euler^-1 * f;
            }
            s = 1.5 * steps;
            matrix bdf2 = stokes(Xh, Xh, solver = UMFPACK);
            real[int] earlier(Xh.ndof), history(Xh.ndof), loads(Xh.ndof);
            earlier = 0;
            real start, now = 2. * steps, before = 0.5 * steps;
            for (int k = 2; k <= last; k++) {
                history = now * u[] - before * earlier;
                earlier = u[];
                loads = M * history;
                loads += f;
                u[] = bdf2^-1 * loads;
                if (k == first) start = clock();
            }
            real seconds = clock() - start;
            real average = int2d(Th)(p);
            cout.precision(16);
            cout << seconds << " " << u(0.25, 0.25) << " " << v(0.25, 0.25) << " " << p(0.25, 0.25) - average << endl;
            """;

    /** The steady matrix on the free velocities, with one pressure pinned and without entries that are rounding errors. */
    private static final String SCIPY = """
            import time, numpy as np, scipy.sparse as sp, scipy.sparse.linalg
            def matrix(name):
                numbers = np.fromfile(name + ".bin", ">f8").astype(float)
                rows, columns, values = numbers[2:].reshape(-1, 3).T
                kept = abs(values) > 1e-12 * abs(values).max()
                places = rows[kept].astype(int), columns[kept].astype(int)
                return sp.csr_matrix((values[kept], places), tuple(numbers[:2].astype(int)))
            A, B, W, Cu, Cp = map(matrix, ["A", "B", "W", "Cu", "Cp"])
            f = np.fromfile("f.bin", ">f8")
            free = np.setdiff1d(np.arange(len(f)), np.fromfile("prescribed.bin", ">f8"))
            B = B[1:, free]
            K = sp.bmat([[A[free][:, free], B.T], [B, None]], format="csc")
            start = time.process_time()
            factors = scipy.sparse.linalg.splu(K)
            seconds = time.process_time() - start
            b = np.r_[f[free], np.zeros(B.shape[0])]
            x = factors.solve(b)
            x += factors.solve(b - K @ x)
            p = np.r_[0, x[len(free):]]
            print(seconds, *(Cu[:, free] @ x[:len(free)] + Cp @ (p - (W @ p).sum() / W.sum())))
            """;

    private StokesPeers() {}

    /** Times the steps after the first up to the last, on a mesh and matrices of its own. */
    static Stokes.Run freeFem(Path folder, int cells, int steps, int first, int last) throws IOException {
        Files.writeString(folder.resolve("stokes.edp"), FREEFEM.formatted(cells, steps, first, last));
        String program = Tools.require("FreeFem++-nw", "FreeFem++").toString();
        // Idle BLAS threads spin, which would count against it.
        return parse(Execution.of(
                        folder,
                        Map.of("OPENBLAS_NUM_THREADS", "1"),
                        "",
                        List.of(program, "-nw", "-v", "0", "stokes.edp"))
                .successfulOutput());
    }

    /** Times one factorisation of our steady matrix, and solves with it. */
    static Stokes.Run splu(Path folder, SaddlePointSystem flow) throws IOException {
        write(folder, "A", flow.stiffness());
        write(folder, "B", flow.constraint());
        write(folder, "W", flow.pressureMass().orElseThrow());
        write(folder, "Cu", flow.outputs().velocity());
        write(folder, "Cp", flow.outputs().pressure());
        double[] force = new double[flow.mass().numRows()];
        flow.data(0, force, new double[flow.constraint().numRows()], new double[flow.prescribed().length]);
        write(folder, "f", force);
        write(
                folder,
                "prescribed",
                Arrays.stream(flow.prescribed()).asDoubleStream().toArray());
        String python = Tools.pythonWith("scipy").toString();
        return parse(Execution.of(folder, Map.of("OPENBLAS_NUM_THREADS", "1"), SCIPY, List.of(python, "-"))
                .successfulOutput());
    }

    /** The shape, then row, column and value of each entry. */
    private static void write(Path folder, String name, Matrix matrix) throws IOException {
        DoubleStream.Builder numbers =
                DoubleStream.builder().add(matrix.numRows()).add(matrix.numColumns());
        Entries.forEach(
                matrix, (row, column, value) -> numbers.add(row).add(column).add(value));
        write(folder, name, numbers.build().toArray());
    }

    private static void write(Path folder, String name, double[] numbers) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length);
        bytes.asDoubleBuffer().put(numbers);
        Files.write(folder.resolve(name + ".bin"), bytes.array());
    }

    private static Stokes.Run parse(String printed) {
        double[] numbers = Arrays.stream(printed.strip().split("\\s+", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new Stokes.Run(numbers[0], Arrays.copyOfRange(numbers, 1, 4));
    }
}
