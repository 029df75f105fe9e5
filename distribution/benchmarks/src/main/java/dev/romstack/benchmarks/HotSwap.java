package dev.romstack.benchmarks;

import dev.romstack.testsupport.Checkout;
import dev.romstack.testsupport.ProbeJar;
import dev.romstack.testsupport.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The time from writing a jar until a watched study has noticed it, run on it and written its results. */
final class HotSwap implements Benchmark {
    private static final int SWAPS = 20;

    @Override
    public String name() {
        return "hot-swap";
    }

    @Override
    public List<Row> run(Path folder) throws IOException {
        ProbeJar probe = ProbeJar.compile(
                folder.resolve("probe"), Checkout.installation().resolve("lib"));
        Path jar = probe.writeTo(folder.resolve("jars/probe.jar"));
        Files.writeString(
                folder.resolve("study.toml"),
                "[model]\nuse = 'convection-diffusion-2d'\n[[reduce]]\nuse = 'probe'\n[validate]\nenabled = false\n");
        double slowest = 0;
        try (Running watch = new Running(
                folder, Map.of(), List.of(Timed.ROMSTACK, "run", "study.toml", "--watch", "--plugins=jars"))) {
            watch.expect("Watching");
            for (int version = 2; version <= SWAPS + 1; version++) {
                long start = System.nanoTime();
                probe.version(version + ".0.0").writeTo(jar);
                watch.expect("-> " + version + ".0.0");
                slowest = Math.max(slowest, (System.nanoTime() - start) / 1e9);
                watch.expect("Watching");
            }
        }
        return List.of(Row.atMost("from a jar landing to a result made with it, slowest of " + SWAPS, slowest, 1, "s"));
    }
}
