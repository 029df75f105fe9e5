package dev.romstack.benchmarks;

import dev.romstack.testsupport.Checkout;
import dev.romstack.testsupport.Execution;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** A whole process's wall and CPU time, peak resident memory and output. */
record Timed(double seconds, double cpuSeconds, double gigabytes, String out) {
    static final String ROMSTACK = Checkout.root().resolve("romstack").toString();

    /** The run of median time, with the largest memory of all runs. */
    static Timed median(int runs, Path folder, String... command) throws IOException {
        List<Timed> all = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            all.add(once(folder, command));
        }
        all.sort(Comparator.comparingDouble(Timed::seconds));
        Timed middle = all.get(runs / 2);
        return new Timed(
                middle.seconds,
                middle.cpuSeconds,
                all.stream().mapToDouble(Timed::gigabytes).max().orElseThrow(),
                middle.out);
    }

    private static Timed once(Path folder, String... command) throws IOException {
        Path figures = folder.resolve("time.txt");
        List<String> wrapped = new ArrayList<>(
                List.of(Tools.require("gtime", "time").toString(), "--format=%e %M %U %S", "--output=" + figures));
        wrapped.addAll(List.of(command));
        String out = Execution.of(folder, Map.of(), "", wrapped).successfulOutput();
        String[] fields = Files.readString(figures).strip().split(" ", -1);
        return new Timed(
                Double.parseDouble(fields[0]),
                Double.parseDouble(fields[2]) + Double.parseDouble(fields[3]),
                Double.parseDouble(fields[1]) * 1024 / 1e9,
                out);
    }
}
