package dev.romstack.engine.output;

import dev.romstack.api.Analysis;
import dev.romstack.api.Checkpoint;
import dev.romstack.api.InputException;
import dev.romstack.api.Model;
import dev.romstack.api.io.Attachment;
import dev.romstack.api.io.Variable;
import dev.romstack.api.report.Report;
import dev.romstack.engine.closure.Closures;
import dev.romstack.engine.files.FileProblems;
import dev.romstack.engine.files.Staging;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.registry.Configured;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.run.Details;
import dev.romstack.engine.run.Formats;
import dev.romstack.engine.run.Manifest;
import dev.romstack.engine.run.ModelSource;
import dev.romstack.engine.run.RunContext;
import dev.romstack.engine.run.RunListener;
import dev.romstack.engine.run.StepCache;
import dev.romstack.engine.run.Stopwatch;
import dev.romstack.engine.study.Study;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs a study that analyses its model, and writes its folder. */
public final class AnalysisRun {
    private final Stopwatch total = new Stopwatch();
    final RunContext context;
    final Configured analysis;
    final ModelSource source;
    private final String dataFile;
    private final Installed format;
    final OutputFolder folder;

    AnalysisRun(Study study, Path path, Lease lease, RunListener listener, StepCache cache) {
        Section table = study.analysis();
        if (!study.reductions().isEmpty() || !study.validate().settings().isEmpty()) {
            throw new InputException(
                    table.place() + ": a study with an [analysis] has no [[reduce]] or [validate]. Make two studies.");
        }
        study.rejectSimulationOnly("an analysis");
        context = new RunContext(lease, study, listener, cache);
        Installed plugin = lease.require(
                Kind.ANALYSIS,
                table.get("use")
                        .orElseThrow(() ->
                                new InputException(table.place() + ": [analysis] names no method. Add use = \"ID\".")));
        Section settings = Closures.resolved(plugin, table, lease);
        Options.rejectUnknown(
                settings.without("use"), Options.keys(plugin.service().optionsType()), plugin.id());
        analysis = plugin.configure(settings);
        study.file().ifPresent(context::dependOn);
        source = ModelSource.resolve(study.model(), service().structure(), context);
        dataFile = plugin.call(() -> plain(service().fileName()));
        format = context.formats().forWriting(Path.of(dataFile));
        folder = new OutputFolder(path, List.of(dataFile), lease, context);
    }

    public static Finished run(Study study, Path folder, Lease lease, RunListener listener, StepCache cache) {
        try {
            Finished finished = new AnalysisRun(study, folder, lease, listener, cache).execute();
            cache.endRun();
            return finished;
        } catch (IOException e) {
            throw FileProblems.writing(folder, e);
        }
    }

    private Finished execute() throws IOException {
        Map<String, Double> timings = new LinkedHashMap<>();
        Model model = source.create(context);
        timings.put("model", total.seconds());
        Stopwatch analysing = new Stopwatch();
        CheckpointFile checkpoint =
                new CheckpointFile(folder.path, List.of(source.asTable(), analysis.asTable()), context);
        Analysis.Result result = context.step(
                "analysis",
                analysis,
                List.of(model),
                Analysis.Result.class,
                () -> checked(analyse(service(), model, checkpoint)));
        timings.put("analysis", analysing.seconds());
        timings.put("total", total.seconds());
        Finished finished = write(result, model, timings);
        checkpoint.delete();
        return finished;
    }

    private <S extends Model, O extends Record> Analysis.Result analyse(
            Analysis<S, O> service, Model model, Checkpoint checkpoint) {
        return service.analyse(structureOf(model, service), analysis.optionsFor(service), context, checkpoint);
    }

    <S extends Model> S structureOf(Model model, Analysis<S, ?> service) {
        S structure = model.as(service.structure())
                .orElseThrow(() -> new InputException(analysis.plugin().id() + " needs a "
                        + service.structure().getSimpleName() + ", which " + source.name() + " does not offer."));
        context.sameModel(structure, model);
        return structure;
    }

    /** Call it as the plugin's code, since what it finds is the plugin's bug. */
    static Analysis.Result checked(Analysis.Result result) {
        Details.requirePlain(result.facts());
        result.attachments().forEach(attachment -> plain(attachment.fileName()));
        return result;
    }

    Finished write(Analysis.Result result, Model model, Map<String, Double> timings) throws IOException {
        result.verdict().findings().stream()
                .filter(finding -> finding.status() == Report.Status.FAILED)
                .forEach(finding -> context.warn(finding.statement()));
        context.warnOfUnusedSettings();
        context.progress("Writing results", 0);
        context.provenance().used(format);
        result.attachments().forEach(attachment -> folder.fileNames.add(attachment.fileName()));
        Map<String, Object> options = new LinkedHashMap<>();
        options.put("model", source.asTable());
        options.put("analysis", analysis.asTable());
        options.put("solvers", context.provenance().solvers());
        try (Staging staging = folder.open()) {
            Path data = staging.stage(dataFile);
            Writes.by(format, () -> Formats.service(format).write(withManifest(result.variables()), data));
            for (Attachment attachment : result.attachments()) {
                try (OutputStream out =
                        new BufferedOutputStream(Files.newOutputStream(staging.stage(attachment.fileName())))) {
                    Writes.by(analysis.plugin(), () -> attachment.content().write(out));
                }
            }
            Report report = new Report(
                    "Analysis of " + source.name(),
                    ReportContent.subtitle(model),
                    List.of(result.verdict()),
                    context.provenance().warnings(),
                    result.charts(),
                    result.pictures(),
                    ReportContent.finePrint(options, context.provenance(), timings));
            String json = ResultJson.of(result.facts(), options, context.provenance(), timings);
            return new Finished(
                    result.verdict().headline(),
                    Optional.of(result.verdict()),
                    context.provenance().reusedSteps(),
                    json,
                    folder.commit(staging, report, json));
        }
    }

    private List<Variable> withManifest(List<Variable> variables) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("analysis", analysis.plugin().id());
        facts.put("model", source.name());
        facts.put("plugins", context.provenance().plugins());
        List<Variable> all = new ArrayList<>(variables);
        all.add(Manifest.of(facts));
        return all;
    }

    private Analysis<?, ?> service() {
        return (Analysis<?, ?>) analysis.plugin().service();
    }

    private static String plain(String fileName) {
        if (!fileName.matches("\\w[\\w.-]*")) {
            throw new IllegalStateException("'" + fileName + "' is no plain file name");
        }
        return fileName;
    }
}
