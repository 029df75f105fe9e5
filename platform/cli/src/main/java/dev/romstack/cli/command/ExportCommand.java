package dev.romstack.cli.command;

import dev.romstack.cli.session.Session;
import dev.romstack.engine.output.ModelExport;
import dev.romstack.engine.study.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Converts a model, or writes out a built-in one. */
@Command(name = "export", description = "Write a full or reduced model in another format.")
final class ExportCommand extends Subcommand {
    static final String SET_HELP = "Set an option of the model, such as model.nodes=200.";

    @Parameters(index = "0", paramLabel = "MODEL", description = ReduceCommand.MODEL_HELP)
    String model = "";

    @Parameters(
            index = "1",
            paramLabel = "FILE",
            description = "A .mat or .npz file, or a folder for Matrix Market files.")
    Path target = Path.of("");

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = SET_HELP)
    List<String> assignments = new ArrayList<>();

    @Override
    void run(Session session) {
        session.withLease(lease -> {
            Study study = Study.ofModel(session.model(model, lease), assignments);
            ModelExport.Exported exported = ModelExport.write(study, target, lease, session);
            tell(session, exported, "Wrote " + String.join(", ", exported.variables()) + " to " + target + "\n");
        });
    }
}
