package dev.romstack.mesh.internal.foam;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.mesh.internal.FieldKind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Settles which field of a case to read, and offers those it has when the user's choice fails. */
final class FieldChoice {
    private final Path root;
    private final List<Path> timeFolders;
    private final Context context;

    FieldChoice(Path root, List<Path> timeFolders, Context context) {
        this.root = root;
        this.timeFolders = timeFolders;
        this.context = context;
    }

    /** The field's path within a time folder. */
    String name(Optional<String> wanted) {
        if (timeFolders.isEmpty()) {
            throw new InputException(root + " has no time folders, such as 0 or 0.5. Run the solver first.");
        }
        if (wanted.isPresent()) {
            String name = wanted.get().replaceFirst("\\.gz$", "");
            if (!name.matches("[^/\\p{Cntrl}]+(/[^/\\p{Cntrl}]+)?")
                    || timeFolders.stream()
                            .allMatch(time -> FoamFile.find(time.resolve(name)).isEmpty())) {
                throw new InputException(root + " has no field " + Tokens.shown(name) + ". " + offer(cellFields()));
            }
            return name;
        }
        List<String> fields = cellFields();
        if (fields.size() != 1) {
            throw new InputException(root + " is an OpenFOAM case, and no field is named. " + offer(fields));
        }
        return fields.get(0);
    }

    FieldKind kind(Path file) {
        String type = FoamFile.read(file, FoamFile::type);
        return FieldFile.kindOf(type).orElseThrow(() -> {
            String holds = type.startsWith("surface")
                    ? "has values on faces, not in cells"
                    : type.startsWith("point")
                            ? "has values at points, not in cells"
                            : "is no scalar, vector or tensor field in cells";
            return new InputException(
                    file + " is a " + Tokens.shown(type) + ", which " + holds + ". " + offer(cellFields()));
        });
    }

    private static String offer(List<String> fields) {
        return fields.isEmpty()
                ? "Its time folders hold no cell fields: run the solver first."
                : "Choose a cell field with --field (model.field in a study): " + String.join(", ", fields) + ".";
    }

    private List<String> cellFields() {
        List<String> prefixes = new ArrayList<>(List.of(""));
        CaseFolder.regions(root).forEach(region -> prefixes.add(region + "/"));
        Map<String, Boolean> isCellField = new TreeMap<>();
        for (int i = 0; i < timeFolders.size(); i++) {
            context.progress("Looking for fields", (double) i / timeFolders.size());
            for (String prefix : prefixes) {
                Path folder = timeFolders.get(i).resolve(prefix);
                for (Path file : Files.isDirectory(folder) ? CaseFolder.children(folder) : List.<Path>of()) {
                    String name = prefix + CaseFolder.name(file).replaceFirst("\\.gz$", "");
                    if (!isCellField.getOrDefault(name, false) && !name.matches(".*(\\.orig|\\.bak|~)")) {
                        isCellField.put(name, isCellField(file));
                    }
                }
            }
        }
        return isCellField.keySet().stream()
                .filter(name -> isCellField.getOrDefault(name, false))
                .toList();
    }

    private static boolean isCellField(Path file) {
        try {
            return Files.isRegularFile(file)
                    && FieldFile.kindOf(FoamFile.read(file, FoamFile::type)).isPresent();
        } catch (InputException notOpenFoam) {
            return false;
        }
    }
}
