package dev.romstack.engine.run;

import dev.romstack.api.InputException;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Format;
import dev.romstack.engine.files.FileProblems;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.registry.Lease;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Picks the installed format for a path. */
public final class Formats {
    private final List<Installed> installed;

    public Formats(Lease lease) {
        installed = lease.all(Kind.FORMAT);
    }

    public static Format service(Installed format) {
        return (Format) format.service();
    }

    /** The format that recognises an existing file or folder. */
    public Installed forReading(Path path) {
        try {
            if (Files.readAttributes(path, BasicFileAttributes.class).isOther()) {
                throw new InputException(path + " is a pipe or a device. Save its content to a file first.");
            }
            for (Installed format : installed) {
                if (service(format).recognises(path)) {
                    return format;
                }
            }
        } catch (IOException e) {
            throw FileProblems.reading(path, e);
        }
        throw new InputException(path + ": this " + (Files.isDirectory(path) ? "folder" : "file")
                + " is in no format that is installed. " + choices());
    }

    static Dataset open(Installed format, Path path) {
        return format.call(() -> {
            try {
                return service(format).open(path);
            } catch (IOException e) {
                throw FileProblems.reading(path, e);
            }
        });
    }

    /** The format that the extension selects; with no extension, one that writes folders. */
    public Installed forWriting(Path path) {
        String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
        Optional<Installed> byExtension = installed.stream()
                .filter(format -> service(format).extensions().stream().anyMatch(name::endsWith))
                .findFirst();
        return byExtension
                .or(() -> installed.stream()
                        .filter(format -> service(format).isFolder() && !name.contains("."))
                        .findFirst())
                .orElseThrow(() -> new InputException(path + ": no installed format has this extension. " + choices()));
    }

    /** Whether a file in a folder belongs to the dataset of this format, compressed or not. */
    public static boolean isMember(Format format, Path file) {
        String name =
                String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return Files.isRegularFile(file) && format.extensions().stream().anyMatch(name::endsWith);
    }

    private String choices() {
        if (installed.isEmpty()) {
            return "No format is installed at all; 'romstack list' shows what is.";
        }
        return installed.stream()
                .map(Formats::service)
                .map(format -> (format.isFolder() ? "a folder of " : "") + String.join(", ", format.extensions()))
                .collect(Collectors.joining("; ", "Use one of: ", "."));
    }
}
