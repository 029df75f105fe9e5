package dev.romstack.cli.command;

import dev.romstack.api.InputException;
import dev.romstack.api.report.Report;
import dev.romstack.cli.session.Session;
import dev.romstack.cli.session.Workspace;
import dev.romstack.engine.Engine;
import dev.romstack.engine.options.Setting;
import dev.romstack.engine.output.AnalysisRun;
import dev.romstack.engine.output.Finished;
import dev.romstack.engine.output.ResultJson;
import dev.romstack.engine.output.SimulationRun;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.run.FullModelRecord;
import dev.romstack.engine.run.HeldModel;
import dev.romstack.engine.run.Judgement;
import dev.romstack.engine.run.Outcome;
import dev.romstack.engine.run.Rom;
import dev.romstack.engine.run.RunListener;
import dev.romstack.engine.run.StepCache;
import dev.romstack.engine.study.Study;
import dev.romstack.engine.sweep.CaseExecutor;
import dev.romstack.engine.sweep.LocalThreads;
import dev.romstack.engine.sweep.SweepRun;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that runs a study and tells the user how it went. */
abstract class StudyCommand extends Subcommand {
    @Option(
            names = "--set",
            order = 50,
            paramLabel = "KEY=VALUE",
            description = "Set a study key, such as model.nodes=200.")
    List<String> assignments = new ArrayList<>();

    /** Whether the last run met every target that it had. */
    private boolean met = true;

    abstract Study study(Session session, Lease lease);

    abstract Optional<Path> outputFolder();

    /** The flag --spark, if the command has it and it was given. */
    Optional<SparkOption> spark() {
        return Optional.empty();
    }

    /** The flags of accuracy, if the command has them. */
    Optional<TargetOptions> target() {
        return Optional.empty();
    }

    @Override
    int status() {
        return met || target().filter(flags -> flags.strict).isEmpty() ? 0 : Failures.TARGET_NOT_MET;
    }

    /** The name under which a shell keeps the result; empty for one of its own choice. */
    Optional<String> keptName() {
        return Optional.empty();
    }

    @Override
    void run(Session session) {
        session.withLease(lease ->
                runOnce(session, lease, session, session.cache()).ifPresent(outcome -> keep(outcome, session, lease)));
    }

    /** The study with the value of a flag, if that was given. */
    static Study with(Study study, String key, @Nullable Object value, String flag) {
        return value == null ? study : study.withArgument(key, Setting.given(value, flag));
    }

    /** Returns the reductions, if the study has any. */
    final Optional<Outcome> runOnce(Session session, Lease lease, RunListener listener, StepCache cache) {
        Study given = study(session, lease);
        Study study =
                target().map(flags -> flags.appliedTo(given)).orElse(given).withAssignments(assignments);
        if (target().filter(flags -> flags.strict).isPresent()
                && study.reductions().isEmpty()) {
            throw new InputException(
                    "--strict holds reduced models to their target, and this study reduces nothing. Leave it out.");
        }
        if (spark().isPresent() && !study.sweeps() && !study.analyses()) {
            throw new InputException(
                    "--spark shares out a [sweep] or an [analysis], and this study has neither. Leave it out.");
        }
        if (study.sweeps() || study.analyses() || study.onlySimulates()) {
            Path folder = outputFolder().orElseThrow(() -> new InputException("Missing required option: '--out=DIR'."));
            Finished finished = study.sweeps()
                    ? SweepRun.run(study, folder, lease, listener, executor(folder, lease, listener))
                    : study.analyses()
                            ? analyse(study, folder, lease, listener, cache)
                            : SimulationRun.run(study, folder, lease, listener, cache);
            met = finished.verdict()
                    .filter(verdict -> verdict.status() == Report.Status.PASSED)
                    .isPresent();
            if (json) {
                session.console().print(finished.json());
            } else {
                session.console().summarise(Summaries.of(finished));
            }
            return Optional.empty();
        }
        Engine.Written written = Engine.run(study, outputFolder(), lease, listener, cache);
        met = written.outcome().roms().stream().allMatch(rom -> rom.judgement().verdict() == Judgement.Verdict.MET);
        if (json) {
            session.console().print(ResultJson.of(written.outcome()));
        } else {
            session.console().summarise(Summaries.of(written));
        }
        if (quiet && !json) {
            // Nothing else would tell of them.
            written.outcome().roms().stream()
                    .filter(rom -> rom.judgement().verdict() == Judgement.Verdict.MISSED)
                    .forEach(rom -> session.console()
                            .warning(rom.name() + ": " + rom.judgement().statement()));
        }
        return Optional.of(written.outcome());
    }

    private CaseExecutor executor(Path folder, Lease lease, RunListener listener) {
        return spark().map(spark -> SparkOption.cluster().executor(spark.out(folder), spark.job(lease, listener)))
                .orElseGet(() -> new LocalThreads(lease));
    }

    private Finished analyse(Study study, Path folder, Lease lease, RunListener listener, StepCache cache) {
        return spark().map(spark -> SparkOption.cluster().analyse(study, spark.out(folder), spark.job(lease, listener)))
                .orElseGet(() -> AnalysisRun.run(study, folder, lease, listener, cache));
    }

    private void keep(Outcome outcome, Session session, Lease lease) {
        session.workspace()
                .ifPresent(workspace -> outcome.roms().forEach(rom -> keep(rom, outcome, workspace, session, lease)));
    }

    private void keep(Rom rom, Outcome outcome, Workspace workspace, Session session, Lease lease) {
        String name = keptName()
                .filter(given -> outcome.roms().size() == 1)
                .orElseGet(() -> workspace.freshName(keptName().orElse("r")));
        workspace.keep(
                new Workspace.Item(
                        name,
                        rom.order(),
                        outcome.modelName(),
                        rom.method().id() + " " + rom.method().version(),
                        rom.error().map(error -> error.value()).orElse(null)),
                HeldModel.of(name, rom.reduction().model(), rom.reduction().bases(), outcome.provenance())
                        .withFullModel(FullModelRecord.of(rom, outcome)),
                lease);
        session.console().status("Kept " + rom.name() + " as " + name);
    }
}
