package dev.romstack.fuzz;

import com.code_intelligence.jazzer.Jazzer;
import com.code_intelligence.jazzer.sanitizers.Constants;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fuzzes the chosen targets one after another, each in a process with a small heap. It fails if any has a finding. */
public final class Campaign {
    private static final String HEAP = "-Xmx128m";
    private static final int HANG_SECONDS = 20;
    private static final int MOST_FINDINGS = 20;

    private static final List<String> INSTRUMENTED = List.of("dev.romstack.**", "org.tomlj.**");

    /** These parse nothing, and would run many times slower. */
    private static final List<String> NOT_INSTRUMENTED = List.of(
            "dev.romstack.blas.**",
            "dev.romstack.sparse.**",
            "dev.romstack.integrators.**",
            "dev.romstack.report.**",
            "dev.romstack.finitevolume.**");

    private static final Pattern EXECUTIONS = Pattern.compile("stat::number_of_executed_units: (\\d+)");
    private static final Pattern FINDING = Pattern.compile("== Java Exception: .*|ERROR: libFuzzer: .*");

    private Campaign() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Map<String, Target> targets = Targets.all();
        String only = System.getProperty("only", "");
        List<String> chosen = only.isBlank() ? List.copyOf(targets.keySet()) : List.of(only.split(",", -1));
        if (!targets.keySet().containsAll(chosen)) {
            System.err.println("-Donly takes some of: " + String.join(",", targets.keySet()));
            System.exit(2);
        }
        boolean clean = true;
        for (Map.Entry<String, Target> target : targets.entrySet()) {
            if (chosen.contains(target.getKey())) {
                clean &= fuzz(target.getKey(), target.getValue(), Integer.getInteger("seconds", 60));
            }
        }
        System.exit(clean ? 0 : 1);
    }

    private static boolean fuzz(String name, Target target, int seconds) throws IOException, InterruptedException {
        Bench bench = new Bench(name);
        Path corpus = Files.createDirectories(bench.file("corpus"));
        List<byte[]> seeds = target.seeds(bench);
        for (int k = 0; k < seeds.size(); k++) {
            // A seed that is refused would leave the parser behind the refusal untried.
            target.read(seeds.get(k), bench);
            Files.write(corpus.resolve("seed-" + k), seeds.get(k));
        }
        // The corpus holds earlier findings too, so that each run tries them again.
        List<String> command = command(name, target, seconds, corpus);
        Path log = bench.file("jazzer.log");
        int status = new ProcessBuilder(command)
                .directory(bench.file("").toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start()
                .waitFor();
        String output = Files.readString(log, StandardCharsets.ISO_8859_1);
        Matcher executions = EXECUTIONS.matcher(output);
        List<String> findings =
                FINDING.matcher(output).results().map(found -> found.group()).toList();
        boolean clean = status == 0 && findings.isEmpty();
        System.out.printf(
                Locale.ROOT,
                "%-14s %9s executions, %s%n",
                name,
                executions.find() ? executions.group(1) : "?",
                clean ? "no finding" : "FAILED: see " + log);
        findings.forEach(finding -> System.out.println("    " + finding));
        return clean;
    }

    /** Jazzer reads every class at its start. The libraries that only train networks would fill the heap. */
    private static String classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> !entry.matches(".*(nd4j|deeplearning4j|datavec).*"))
                .collect(Collectors.joining(File.pathSeparator));
    }

    private static List<String> command(String name, Target target, int seconds, Path corpus) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                HEAP,
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-OmitStackTraceInFastThrow",
                "-Dromstack.threads=1",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=off",
                "-Dromstack.root=" + System.getProperty("romstack.root"),
                "-classpath",
                classPath(),
                Jazzer.class.getName()));
        command.addAll(List.of(
                "--target_class=" + Trial.class.getName(),
                "--target_args=" + name,
                "--custom_hooks=" + Hdf5Checksums.class.getName(),
                // The sanitizers look for injections, into commands and network addresses among others.
                "--disabled_hooks=" + String.join(File.pathSeparator, Constants.SANITIZER_HOOK_NAMES),
                "--instrumentation_includes=" + String.join(File.pathSeparator, INSTRUMENTED),
                "--instrumentation_excludes=" + String.join(File.pathSeparator, NOT_INSTRUMENTED),
                "--keep_going=" + MOST_FINDINGS,
                "-max_total_time=" + seconds,
                "-timeout=" + HANG_SECONDS,
                "-max_len=" + target.longest(),
                "-print_final_stats=1",
                "-artifact_prefix=" + corpus + File.separator,
                corpus.toString()));
        return command;
    }
}
