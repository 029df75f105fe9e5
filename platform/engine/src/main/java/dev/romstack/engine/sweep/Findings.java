package dev.romstack.engine.sweep;

import dev.romstack.api.report.Report;
import dev.romstack.engine.files.FileState;
import dev.romstack.engine.output.Simulated;
import dev.romstack.engine.run.Judgement;
import dev.romstack.engine.run.Provenance;
import dev.romstack.engine.run.Rom;
import dev.romstack.engine.run.RunContext;
import dev.romstack.engine.run.RunListener;
import dev.romstack.engine.run.Usage;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** What a case, or one stage of it, found and used. It holds no model. */
final class Findings {
    final Map<String, Double> figures = new LinkedHashMap<>();
    final Set<String> failedChecks = new LinkedHashSet<>();
    final Set<String> warnings = new LinkedHashSet<>();
    final Set<Provenance.UsedPlugin> plugins = new LinkedHashSet<>();
    final Set<Provenance.InputFile> inputs = new LinkedHashSet<>();
    final Set<Provenance.InputFile> folders = ConcurrentHashMap.newKeySet();
    final Usage usage = new Usage();
    List<String> outputNames = List.of();
    boolean checked;

    /** The worst verdict on a reduced model; empty if the case has none. */
    Optional<Judgement.Verdict> verdict = Optional.empty();

    double integratorSeconds;

    /** The listener, which now also notes the folders that are read: a file may be added to one. */
    RunListener noting(RunListener listener) {
        return new RunListener() {
            @Override
            public void reading(FileState input) {
                if (Files.isDirectory(input.path())) {
                    folders.add(Sources.folder(input.path()));
                }
            }

            @Override
            public void progress(String task, double fraction) {
                listener.progress(task, fraction);
            }

            @Override
            public boolean isCancelled() {
                return listener.isCancelled();
            }
        };
    }

    void add(RunContext context) {
        Provenance provenance = context.provenance();
        usage.include(context.usage());
        warnings.addAll(provenance.warnings());
        plugins.addAll(provenance.plugins());
        inputs.addAll(provenance.inputs());
    }

    void add(String prefix, Rom rom) {
        figures.put(prefix + "order", (double) rom.order());
        rom.findings().errors().forEach(error -> figures.put(prefix + "errors." + error.key(), error.value()));
        rom.reduction().errorBound().ifPresent(bound -> figures.put(prefix + "error_bound", bound));
        addNumbers(prefix, new TreeMap<>(rom.reduction().details()));
        addNumbers(prefix, new TreeMap<>(rom.findings().details()));
        figures.put(prefix + "reduce_seconds", rom.seconds());
        judged(rom.judgement().verdict());
        rom.findings().checks().stream()
                .filter(check -> !check.passed())
                .forEach(check -> failedChecks.add(check.label()));
    }

    void add(Simulated simulated, double secondsInIntegrator) {
        integratorSeconds += secondsInIntegrator;
        addNumbers("", simulated.facts());
        if (simulated.facts().get("output_names") instanceof List<?> names) {
            outputNames = names.stream().map(String::valueOf).toList();
        }
        simulated.verdict().ifPresent(verdict -> {
            checked |= verdict.status() != Report.Status.NOT_CHECKED;
            verdict.findings().stream()
                    .filter(finding -> finding.status() == Report.Status.FAILED)
                    .forEach(finding -> failedChecks.add(finding.label()));
        });
    }

    /** Adds a stage, with a prefix to the names of its figures. */
    void include(String prefix, Findings stage) {
        addNumbers(prefix, stage.figures);
        failedChecks.addAll(stage.failedChecks);
        warnings.addAll(stage.warnings);
        plugins.addAll(stage.plugins);
        inputs.addAll(stage.inputs);
        folders.addAll(stage.folders);
        usage.include(stage.usage);
        outputNames = stage.outputNames.isEmpty() ? outputNames : stage.outputNames;
        checked |= stage.checked;
        stage.verdict.ifPresent(this::judged);
        integratorSeconds += stage.integratorSeconds;
    }

    private void judged(Judgement.Verdict own) {
        verdict = Optional.of(verdict.filter(other -> other.compareTo(own) > 0).orElse(own));
    }

    private void addNumbers(String prefix, Map<String, ?> values) {
        values.forEach((key, value) -> {
            if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
                figures.putIfAbsent(prefix + key, number.doubleValue());
            }
        });
    }
}
