package dev.romstack.cli.command;

import dev.romstack.engine.output.ModelExport;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.run.ModelSource;
import dev.romstack.engine.study.Study;
import dev.romstack.engine.text.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Converts a model, or writes out a built-in one. */
@Command(name = "export", description = "Write a full or reduced model in another format.")
final class ExportCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "MODEL", description = ReduceCommand.MODEL_HELP)
    String model = "";

    @Parameters(
            index = "1",
            paramLabel = "FILE",
            description = "A .mat or .npz file, or a folder for Matrix Market files.")
    Path target = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Set an option of the model, such as model.nodes=200.")
    List<String> assignments = new ArrayList<>();

    @Override
    void run(Session session, Lease lease) {
        Study study = Study.ofModel(ModelSource.section(model, lease), assignments);
        ModelExport.Exported exported = ModelExport.write(study, target, lease, session);
        if (json) {
            session.console().print(Json.write(exported));
        } else {
            session.console().summarise("Wrote " + String.join(", ", exported.variables()) + " to " + target + "\n");
        }
    }
}
