package dev.romstack.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What every command pays: the script, the JVM, Felix and all components. */
final class StartUp implements Benchmark {
    @Override
    public String name() {
        return "start-up";
    }

    @Override
    public List<Row> run(Path folder) throws IOException {
        return List.of(Row.atMost(
                "`./romstack list`",
                Timed.median(9, folder, Timed.ROMSTACK, "list").seconds(),
                1.5,
                "s"));
    }
}
