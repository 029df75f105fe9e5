package dev.romstack.engine.sweep;

import dev.romstack.api.InputException;
import dev.romstack.api.report.Report;
import dev.romstack.engine.Release;
import dev.romstack.engine.files.Checksums;
import dev.romstack.engine.files.FileProblems;
import dev.romstack.engine.files.FileState;
import dev.romstack.engine.files.Staging;
import dev.romstack.engine.output.Finished;
import dev.romstack.engine.output.OutputFolder;
import dev.romstack.engine.output.ReportContent;
import dev.romstack.engine.output.ResultJson;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.registry.Origin;
import dev.romstack.engine.run.Provenance;
import dev.romstack.engine.run.RunContext;
import dev.romstack.engine.run.RunListener;
import dev.romstack.engine.run.StepCache;
import dev.romstack.engine.run.Stopwatch;
import dev.romstack.engine.run.UnusedSettings;
import dev.romstack.engine.study.Study;
import dev.romstack.engine.text.Numbers;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a study that has a [sweep]: checks it, has its pending cases executed, and writes the table and the report. */
public final class SweepRun {
    private static final String TASK = "Sweeping";
    private static final int MOST_WARNINGS = 5;

    /** A study is refused if so many cases from all over it are all invalid. */
    private static final int PROBES = 50;

    private final Stopwatch total = new Stopwatch();
    private final Study study;
    private final Path path;
    private final Lease lease;
    private final RunListener listener;
    private final SweepPlan plan;
    private final CaseTable table;
    private final RunContext context;
    private final Set<Object> knownSources = new HashSet<>();
    private final Map<String, String> checksums = new HashMap<>();
    private final Set<String> warned = new HashSet<>();
    private final Map<String, Double> timings = new LinkedHashMap<>();
    private @Nullable CaseResult firstFailure;

    private SweepRun(Study study, Path path, Lease lease, RunListener listener) {
        this.study = study;
        this.path = path;
        this.lease = lease;
        this.listener = listener;
        plan = new SweepPlan(study);
        table = new CaseTable(plan.size());
        context = new RunContext(lease, Study.of(study.model(), List.of()), listener, StepCache.NONE);
        study.file().ifPresent(context::dependOn);
    }

    /** Goes on from an interrupted run in the folder. It fails only if the study is invalid, or if every case fails. */
    public static Finished run(Study study, Path folder, Lease lease, RunListener listener, CaseExecutor executor) {
        try {
            return new SweepRun(study, folder, lease, listener).run(executor);
        } catch (IOException e) {
            throw FileProblems.writing(folder, e);
        }
    }

    private Finished run(CaseExecutor executor) throws IOException {
        String text = StudyText.of(study);
        Map<String, Object> options = checkedOptions();
        warnOfSettingsInNoCase();
        OutputFolder folder = new OutputFolder(path, List.of(SweepCsv.FILE_NAME), lease, context);
        try (SweepJournal journal = new SweepJournal(path)) {
            journal.resume(identity(), plan.size(), this::record, context::warn);
            int resumed = table.finished();
            if (resumed > 0) {
                context.provenance().reused("cases");
                listener.status("Resuming: " + resumed + " of " + plan.size() + " cases are done.");
            }
            List<Integer> pending = IntStream.range(0, plan.size())
                    .filter(index -> !table.has(index))
                    .boxed()
                    .toList();
            if (!pending.isEmpty()) {
                execute(executor, text, pending, journal);
            }
            Finished finished = write(folder, options, resumed);
            journal.discard();
            return finished;
        }
    }

    /** Each case warns of its own unused settings; these are the ones that reach none. */
    private void warnOfSettingsInNoCase() {
        study.withoutEntry()
                .settings()
                .forEach((key, setting) -> context.warn(
                        UnusedSettings.warning("reduce." + key, setting, "nothing is reduced in this run")));
        // A sweep from the command line overrides the file, as any --set does.
        study.forEachSetting((key, setting) -> {
            if (plan.axes().stream()
                    .anyMatch(axis -> axis.key().equals(key) && axis.origin().isFromFile())) {
                context.warn(UnusedSettings.warning(key, setting, "[sweep] gives it its values"));
            }
        });
    }

    private void execute(CaseExecutor executor, String text, List<Integer> pending, SweepJournal journal) {
        try {
            executor.execute(text, pending, json -> accept(CaseResult.parse(json), journal), listener);
        } catch (CancellationException e) {
            listener.status("The finished cases are kept. The same command goes on from there.");
            throw e;
        }
        synchronized (this) {
            if (table.finished() < plan.size()) {
                throw new IllegalStateException("only " + table.finished() + " of " + plan.size() + " cases came back");
            }
        }
    }

    /** The options of the first valid case. A key that no case can take shows here; a single bad value fails its cases. */
    private Map<String, Object> checkedOptions() {
        RunListener reads = new RunListener() {
            @Override
            public void reading(FileState input) {
                listener.reading(input);
            }
        };
        List<InputException> refusals = new ArrayList<>();
        IntStream probes = IntStream.concat(IntStream.of(0, plan.size() - 1), new Random(0).ints(0, plan.size()));
        for (int index : probes.distinct().limit(Math.min(PROBES, plan.size())).toArray()) {
            try {
                Map<String, Object> options = CaseSteps.check(plan.study(index), lease, reads);

                Map<String, Object> swept = new LinkedHashMap<>();
                study.sweep().settings().forEach((key, setting) -> swept.put(key, plain(setting.value())));
                options.put("sweep", swept);
                options.put("case", index + 1);
                return options;
            } catch (InputException e) {
                refusals.add(e);
            }
        }
        throw refusals.get(0);
    }

    private static Object plain(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(SweepRun::plain).toList();
        }
        boolean json =
                value instanceof Boolean || (value instanceof Number number && Double.isFinite(number.doubleValue()));
        return json ? value : value.toString();
    }

    /** All that decides the results, apart from the files that the cases read. */
    private String identity() {
        Stream<Origin> jars = Stream.concat(
                lease.libraries().stream(), lease.everyVersion().stream().map(Installed::origin));
        return Checksums.nameOf(Release.VERSION
                + StudyText.withoutPlaces(study)
                + jars.map(Origin::checksum).distinct().sorted().toList());
    }

    private synchronized void accept(CaseResult result, SweepJournal journal) {
        if (table.has(result.index())) {
            return;
        }
        CaseResult recorded = record(result);
        timings.merge("cases", result.seconds(), Double::sum);
        timings.merge("integrator", result.integratorSeconds(), Double::sum);
        // A failure may be due to a missing file or to memory, so a later run tries again.
        if (result.isComplete()) {
            try {
                journal.add(recorded);
            } catch (IOException e) {
                throw FileProblems.writing(path, e);
            }
        }
        listener.progress(TASK, table.finished() / (double) plan.size());
    }

    /** Returns the case with only those sources that no earlier one had. */
    private synchronized CaseResult record(CaseResult result) {
        table.add(result);
        Sources fresh = result.sources().newTo(knownSources);
        context.provenance().include(fresh.plugins(), fresh.inputs());
        for (Provenance.InputFile input : fresh.inputs()) {
            if (checksums.put(input.file(), input.checksum()) != null) {
                context.warn(input.file() + " changed during the sweep, so not all cases read the same data.");
            }
        }
        Stream.concat(fresh.inputs().stream(), fresh.folders().stream())
                .forEach(input -> listener.reading(FileState.of(Path.of(input.file()))));
        if (!result.isComplete()) {
            warn(result.index(), " failed: ", result.error());
            firstFailure = firstFailure == null || result.index() < firstFailure.index() ? result : firstFailure;
        }
        result.warnings().forEach(warning -> warn(result.index(), ": ", warning));
        return result.withSources(fresh);
    }

    /** A thousand cases must not print a thousand warnings. */
    private void warn(int index, String joint, String text) {
        if (warned.size() <= MOST_WARNINGS && !lease.problems().contains(text) && warned.add(text)) {
            context.warn(
                    warned.size() > MOST_WARNINGS
                            ? "More cases have warnings or errors: see the column 'message' of " + SweepCsv.FILE_NAME
                                    + "."
                            : plan.title(index) + joint + text);
        }
    }

    private synchronized Finished write(OutputFolder folder, Map<String, Object> options, int resumed)
            throws IOException {
        int failed = table.withStatus(CaseTable.Status.FAILED).size();
        if (firstFailure != null && failed == plan.size()) {
            throw firstFailure.exception("Every case failed. The first is " + plan.title(0) + ": ");
        }
        SweepSummary summary = new SweepSummary(plan, table);
        Report.Verdict verdict = summary.verdict();
        if (verdict.status() == Report.Status.FAILED) {
            context.warn(verdict.headline());
        }
        try (Staging staging = folder.open()) {
            try (Writer csv = Files.newBufferedWriter(staging.stage(SweepCsv.FILE_NAME))) {
                SweepCsv.write(plan, table, csv);
            }
            timings.put("total", total.seconds());
            Provenance provenance = context.provenance();
            List<Report.Table> tables = new ArrayList<>(summary.tables());
            tables.addAll(ReportContent.finePrint(options, provenance, timings));
            String sentence = "Swept " + plan.axes().stream().map(Axis::key).collect(Collectors.joining(", ")) + " in "
                    + Numbers.brief(total.seconds()) + " s.";
            Report report = new Report(
                    study.file().map(file -> "Sweep of " + file.getFileName()).orElse("Sweep"),
                    sentence + " Made by romstack " + Release.VERSION + ".",
                    List.of(verdict),
                    provenance.warnings(),
                    summary.charts(),
                    List.of(),
                    tables);
            String json = ResultJson.of(summary.facts(resumed), options, provenance, timings);
            return new Finished(
                    sentence,
                    Optional.of(verdict),
                    provenance.reusedSteps(),
                    json,
                    folder.commit(staging, report, json));
        }
    }
}
