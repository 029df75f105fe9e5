package dev.romstack.saddlefiles.internal;

import dev.romstack.api.NoOptions;
import dev.romstack.api.SaddlePointSystem;
import dev.romstack.api.io.Variable;
import dev.romstack.formats.internal.Hdf5Format;
import dev.romstack.formats.internal.MatFormat;
import dev.romstack.formats.internal.MatrixMarketFormat;
import dev.romstack.formats.internal.NpzFormat;
import dev.romstack.sparse.internal.DirectSolverFactory;
import dev.romstack.testkit.TestContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import no.uib.cipr.matrix.DenseMatrix;

/** What the tests share. */
final class Flows {
    /** Four pipes in a row, with two junctions; the first pipe's flow is prescribed. */
    private static final String PIPES = """
            M = 2 1 0 0, 1 2 1 0, 0 1 2 0, 0 0 0 1; A = 2 -1 0 0, -1 2 0 0, 0 0 3 0, 0 0 0 1; B = 1 -1 0 0, 0 1 -1 -1;
            prescribed = 1 0 0 0; values = 2; f = 0 0 1 0; t_end = 2; steps = 8""";

    private Flows() {}

    static TestContext context() {
        return new TestContext(
                new DirectSolverFactory().create(new NoOptions(), new TestContext()),
                new Hdf5Format(),
                new MatFormat(),
                new MatrixMarketFormat(),
                new NpzFormat());
    }

    static SaddleOptions options(Path file, String... amplitudes) {
        return new SaddleOptions(file, List.of(amplitudes), Optional.empty(), Optional.empty(), Optional.empty());
    }

    /** Writes the pipes with changes such as "f = 1 2, 3 4; g =", in which a comma ends a row and nothing removes. */
    static Path pipes(Path folder, String changes) throws IOException {
        Map<String, Variable> variables = new LinkedHashMap<>();
        for (String assignment : (PIPES + ";" + changes).split(";", 0)) {
            String[] sides = assignment.split("=", -1);
            String name = sides[0].strip();
            variables.remove(name);
            if (!sides[1].isBlank()) {
                double[][] rows = Arrays.stream(sides[1].split(",", -1))
                        .map(row -> Arrays.stream(row.strip().split(" ", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray())
                        .toArray(double[][]::new);
                variables.put(name, new Variable.OfMatrix(name, new DenseMatrix(rows)));
            }
        }
        Path file = folder.resolve("pipes.npz");
        new NpzFormat().write(List.copyOf(variables.values()), file);
        return file;
    }

    /** For each step from 0, the state followed by the outputs. */
    static List<double[]> run(SaddlePointSystem flow) {
        List<double[]> steps = new ArrayList<>();
        flow.run(
                flow.steps(),
                (k, state, outputs) -> steps.add(DoubleStream.concat(Arrays.stream(state), Arrays.stream(outputs))
                        .toArray()),
                context());
        return steps;
    }
}
