package dev.romstack.cli.command;

import dev.romstack.api.Model;
import dev.romstack.cli.console.Columns;
import dev.romstack.cli.session.Session;
import dev.romstack.cli.session.Workspace;
import dev.romstack.engine.run.Abilities;
import dev.romstack.engine.run.FullModelRecord;
import dev.romstack.engine.run.HeldModel;
import dev.romstack.engine.run.ModelSource;
import dev.romstack.engine.run.PluginModel;
import dev.romstack.engine.run.RunContext;
import dev.romstack.engine.study.Study;
import dev.romstack.engine.text.Json;
import dev.romstack.engine.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that exist only in a shell. */
final class WorkspaceCommands {
    private WorkspaceCommands() {}

    @Command(name = "load", description = "Keep a model in memory, under a name that then serves as MODEL.")
    static final class Load extends Subcommand {
        @Parameters(paramLabel = "MODEL", description = ReduceCommand.MODEL_HELP)
        String model = "";

        @Option(names = "--as", paramLabel = "NAME", description = "The name (default: m and a number).")
        @Nullable
        String as;

        @Option(names = "--set", paramLabel = "KEY=VALUE", description = ExportCommand.SET_HELP)
        List<String> assignments = new ArrayList<>();

        @Override
        void run(Session session) {
            Workspace workspace = session.workspace().orElseThrow();
            Optional.ofNullable(as).ifPresent(Workspace::requireName);
            session.withLease(lease -> {
                Study study = Study.ofModel(session.model(model, lease), assignments);
                RunContext context = new RunContext(lease, study, session, session.cache());
                ModelSource source = ModelSource.resolve(study.model(), context);
                Model loaded = source.create(context);
                context.warnOfUnusedSettings();
                String name = as != null ? as : workspace.freshName("m");
                String madeBy = source instanceof PluginModel made
                        ? made.factory().plugin().id() + " "
                                + made.factory().plugin().origin().version()
                        : "-";
                Integer order = Abilities.order(loaded).isPresent() ? loaded.order() : null;
                Workspace.Item item = new Workspace.Item(name, order, source.name(), madeBy, null);
                HeldModel held = HeldModel.of(name, loaded, Optional.empty(), context.provenance());
                workspace.keep(item, held.withFullModel(FullModelRecord.of(source, context)), lease);
                tell(session, item, name + ": " + ModelSource.summary(loaded) + "\n");
            });
        }
    }

    @Command(name = "results", description = "List the models and results in memory.")
    static final class Results extends Subcommand {
        @Override
        void run(Session session) {
            List<Workspace.Item> items = session.workspace().orElseThrow().items();
            List<List<String>> rows = new ArrayList<>(List.of(List.of("Name", "Order", "From", "Made by", "Error")));
            for (Workspace.Item item : items) {
                String error =
                        Optional.ofNullable(item.error()).map(Numbers::brief).orElse("-");
                rows.add(
                        List.of(item.name(), Objects.toString(item.order(), "-"), item.source(), item.madeBy(), error));
            }
            session.console().print(json ? Json.write(Map.of("results", items)) : Columns.of(rows));
        }
    }

    @Command(name = "drop", description = "Forget models or results.")
    static final class Drop extends Subcommand {
        @Parameters(paramLabel = "NAME", arity = "1..*", description = "Names from 'results'.")
        List<String> names = new ArrayList<>();

        @Override
        void run(Session session) {
            names.forEach(session.workspace().orElseThrow()::drop);
            tell(session, Map.of("dropped", names), "");
        }
    }
}
