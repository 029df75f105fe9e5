package dev.romstack.cli.session;

import dev.romstack.engine.registry.Lease;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells what changed between one lease and the next. */
final class PluginNews {
    private @Nullable Map<String, String> checksums;

    /** One line per change; none the first time. */
    List<String> update(Lease lease) {
        Map<String, String> now = new LinkedHashMap<>();
        lease.everyVersion()
                .forEach(plugin -> now.put(plugin.title(), plugin.origin().checksum()));
        Map<String, String> before = checksums == null ? now : checksums;
        checksums = now;
        List<String> lines = new ArrayList<>();
        before.keySet().stream()
                .filter(title -> !now.containsKey(title))
                .forEach(title -> lines.add("Unloaded " + title));
        now.forEach((title, checksum) -> {
            if (!checksum.equals(before.get(title))) {
                lines.add((before.containsKey(title) ? "Reloaded " : "Loaded ") + title);
            }
        });
        return lines;
    }
}
