package dev.romstack.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** One workload with its targets. */
interface Benchmark {
    String name();

    /** Measures romstack and its peers, one after the other, in a scratch folder. */
    List<Row> run(Path folder) throws IOException;
}
