package dev.romstack.cli.command;

import dev.romstack.cli.scaffold.PluginProject;
import dev.romstack.cli.session.Places;
import dev.romstack.cli.session.Session;
import dev.romstack.launcher.UserPlugins;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands for plugin authors and users. */
@Command(
        name = "plugin",
        description = "Start a plugin project, or add and remove plugins of your own.",
        subcommands = {PluginCommands.New.class, PluginCommands.Add.class, PluginCommands.Remove.class})
final class PluginCommands {
    @Command(name = "new", description = "Write a Maven project with a small working plugin and its test.")
    static final class New extends Subcommand {
        @Parameters(paramLabel = "DIR", description = "A new or empty folder.")
        Path folder = Path.of("");

        @Option(
                names = "--kind",
                required = true,
                paramLabel = "KIND",
                description = "model, reducer, closure or integrator.")
        String kind = "";

        @Option(names = "--id", required = true, paramLabel = "ID", description = "The plugin's id, such as my-method.")
        String id = "";

        @Override
        void run(Session session) {
            List<String> files = new PluginProject(Places.home(), kind, id).writeTo(folder);
            tell(
                    session,
                    Map.of("files", files),
                    "Wrote the " + kind + " " + id + " to " + folder + ". Run 'mvn package' there, then\n"
                            + "  romstack describe " + id + " --plugins " + folder.resolve("target") + "\n");
        }
    }

    @Command(name = "add", description = "Check a plugin jar, and copy it to your own plugin folder.")
    static final class Add extends Subcommand {
        @Parameters(paramLabel = "JAR", description = "A plugin is trusted code: it runs with all your rights.")
        Path jar = Path.of("");

        @Override
        void run(Session session) {
            session.withLease(lease -> {
                UserPlugins.Change change = new UserPlugins(Places.userPlugins()).add(jar, session.platform(), lease);
                tell(session, change, summary("Added", change));
            });
        }
    }

    @Command(name = "remove", description = "Delete a plugin from your own plugin folder.")
    static final class Remove extends Subcommand {
        @Parameters(paramLabel = "ID", description = "An id for all its versions, ID@VERSION, or a jar's file name.")
        String reference = "";

        @Override
        void run(Session session) {
            session.withLease(lease -> {
                UserPlugins.Change change = new UserPlugins(Places.userPlugins()).remove(reference, lease);
                tell(session, change, summary("Removed", change));
            });
        }
    }

    private static String summary(String verb, UserPlugins.Change change) {
        String services = change.plugins().isEmpty() ? "" : ": " + String.join(", ", change.plugins());
        return verb + " " + String.join(", ", change.files()) + services + "\n";
    }
}
