package dev.romstack.benchmarks;

import dev.romstack.testsupport.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the benchmarks, or those whose names contain the property {@code only}, and prints a Markdown table. */
public final class Benchmarks {
    private static final List<Benchmark> ALL = List.of(
            new StartUp(),
            new HotSwap(),
            new DenseBalancing(),
            new SparseSolver(),
            new LowRankBalancing(),
            new CableMass(),
            new StreamingPod(),
            new BalancedPod(),
            new EnergyFunction());

    private Benchmarks() {}

    /** Exits with status 1 if a target is missed. */
    public static void main(String[] arguments) throws IOException {
        List<Row> rows = new ArrayList<>();
        System.out.println(Row.HEADER);
        for (Benchmark benchmark : ALL) {
            if (benchmark.name().contains(System.getProperty("only", ""))) {
                Path folder = Checkout.root()
                        .resolve("distribution/benchmarks/target/work")
                        .resolve(benchmark.name());
                List<Row> measured = benchmark.run(Files.createDirectories(folder));
                measured.forEach(row -> System.out.println(row.markdown()));
                rows.addAll(measured);
            }
        }
        System.exit(!rows.isEmpty() && rows.stream().allMatch(Row::met) ? 0 : 1);
    }
}
