package dev.romstack.cli.command;

import dev.romstack.cli.console.Columns;
import dev.romstack.cli.session.Session;
import dev.romstack.engine.describe.PluginDescription;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.text.Json;
import java.util.List;
import picocli.CommandLine.Command;

/** Shows the service registry. */
@Command(name = "list", description = "List the installed models, reducers, solvers and formats.")
final class ListCommand extends Subcommand {
    private record Listing(List<PluginDescription> plugins, List<String> problems) {}

    @Override
    void run(Session session) {
        session.withLease(lease -> list(session, lease));
    }

    private void list(Session session, Lease lease) {
        List<PluginDescription> plugins =
                lease.everyVersion().stream().map(PluginDescription::of).toList();
        if (json) {
            session.console().print(Json.write(new Listing(plugins, lease.problems())));
            return;
        }
        session.console()
                .print(Columns.of(plugins.stream()
                        .map(plugin -> List.of(plugin.kind(), plugin.id(), plugin.version(), plugin.summary()))
                        .toList()));
        if (!lease.problems().isEmpty()) {
            session.console()
                    .print("Problems:\n"
                            + Columns.of(lease.problems().stream().map(List::of).toList()));
        }
    }
}
