package dev.romstack.engine.output;

import dev.romstack.api.InputException;
import dev.romstack.api.Reduction;
import dev.romstack.api.io.Variable;
import dev.romstack.api.report.Report;
import dev.romstack.api.report.Reporter;
import dev.romstack.engine.files.FileProblems;
import dev.romstack.engine.files.Staging;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.run.Formats;
import dev.romstack.engine.run.Manifest;
import dev.romstack.engine.run.Outcome;
import dev.romstack.engine.run.Rom;
import dev.romstack.engine.run.RunContext;
import dev.romstack.engine.run.StudyRun;
import dev.romstack.engine.text.Names;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The files of one run. Construction checks that they can be written, before the work starts. */
public final class ResultFolder {
    private static final String ROM_FILE = "rom.npz";

    private final Path folder;
    private final RunContext context;
    private final Installed format;
    private final List<Installed> reporters;
    private final List<String> fileNames = new ArrayList<>();

    public ResultFolder(Path folder, StudyRun run, Lease lease) {
        this.folder = folder;
        this.context = run.context();
        this.format = context.formats().forWriting(Path.of(ROM_FILE));
        this.reporters = lease.all(Kind.REPORTER);
        List<String> names = run.reductionNames();
        names.forEach(name -> fileNames.add(romFile(name, names.size())));
        reporters.forEach(reporter -> fileNames.add(service(reporter).fileName()));
        fileNames.add(ResultJson.FILE_NAME);
        for (String name : names) {
            if (fileNames.stream().anyMatch(name::equalsIgnoreCase)) {
                throw new InputException("A [[reduce]] entry cannot be called " + Names.quoted(name)
                        + ", as an output file is. Rename it.");
            }
        }
        Staging.requireWritable(folder);
        protectInputs();
    }

    /** Writes all files or none, result.json last, and returns their paths. */
    public List<Path> write(Outcome outcome) {
        protectInputs();
        context.progress("Writing results", 0);
        context.provenance().used(format);
        reporters.forEach(context.provenance()::used);
        outcome.roms().stream()
                .filter(rom -> !isStorable(rom))
                .forEach(rom -> context.warn(rom.name() + " is not saved: its reducer gives no arrays to store."));
        try (Staging staging = new Staging(folder)) {
            for (Rom rom : outcome.roms()) {
                if (isStorable(rom)) {
                    Path file = staging.stage(romFile(rom.name(), outcome.roms().size()));
                    Writes.by(format, () -> Formats.service(format).write(variables(rom, outcome), file));
                }
            }
            Report report = ReportContent.of(outcome);
            for (Installed reporter : reporters) {
                Path file = staging.stage(service(reporter).fileName());
                try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
                    Writes.by(reporter, () -> service(reporter).write(report, out));
                }
            }
            Files.writeString(staging.stage(ResultJson.FILE_NAME), ResultJson.of(outcome));
            return staging.commit();
        } catch (IOException e) {
            throw FileProblems.writing(folder, e);
        }
    }

    static String romFile(String name, int romCount) {
        return romCount == 1 ? ROM_FILE : name + "/" + ROM_FILE;
    }

    static boolean isStorable(Rom rom) {
        return !rom.reduction().model().variables().isEmpty();
    }

    static List<Variable.OfMatrix> variables(Reduction.Bases bases) {
        return List.of(new Variable.OfMatrix("V", bases.v()), new Variable.OfMatrix("W", bases.w()));
    }

    private void protectInputs() {
        fileNames.forEach(
                name -> Writes.protectInputs(folder.resolve(name), context.provenance(), "Choose another --out."));
    }

    private static List<Variable> variables(Rom rom, Outcome outcome) {
        List<Variable> variables = new ArrayList<>(rom.reduction().model().variables());
        rom.reduction().bases().ifPresent(bases -> variables.addAll(variables(bases)));
        Map<String, Object> facts = ResultJson.summary(rom, outcome);
        facts.put("model", outcome.modelName());
        facts.put("plugins", outcome.provenance().plugins());
        variables.add(Manifest.of(facts));
        return variables;
    }

    private static Reporter service(Installed reporter) {
        return (Reporter) reporter.service();
    }
}
