package dev.romstack.snapshotfiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Expands folders and patterns into one file per snapshot. */
final class StepFiles {
    private static final Pattern OUR_OUTPUT =
            Pattern.compile("result\\.json|report\\.html|(basis|rom)\\.npz|outputs\\.csv|modes\\.vt.*|checkpoint.*");
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
    private static final Pattern NOT_DATA =
            Pattern.compile("(?i)readme.*|.*(~|\\.(md|json|toml|ya?ml|log|py|m|sh|png|jpe?g|pdf|html|ini|db))");
    private static final Pattern STEP = Pattern.compile("(?i).*\\.(np[yz]|mat|h5|hdf5|nc|[ct]sv|txt|dat)(\\.gz)?");
    private static final int MOST_LISTED = 5;

    private StepFiles() {}

    static boolean isPattern(Path path) {
        return path.toString().matches("(?s).*[*?\\[].*")
                && !Files.exists(Reference.of(path).file());
    }

    /** Translates {@code *}, {@code ?} and {@code [0-9]}. */
    static Pattern glob(String glob) {
        String regex = Pattern.compile("\\[!?[\\w-]+]|.", Pattern.DOTALL)
                .matcher(glob)
                .results()
                .map(part -> switch (part.group()) {
                    case "*" -> ".*";
                    case "?" -> ".";
                    default -> part.group().length() > 2 ? part.group().replace('!', '^') : Pattern.quote(part.group());
                })
                .collect(Collectors.joining());
        try {
            return Pattern.compile(regex);
        } catch (PatternSyntaxException e) {
            throw new InputException(glob + ": a range in this pattern runs backwards. Write it like [0-9].", e);
        }
    }

    /** The files in natural order, even if they were listed: a shell expands a pattern with 10 before 2. */
    static List<Path> list(List<Path> given, List<Reference> others, Context context) {
        List<Path> files = new ArrayList<>();
        for (Path path : given) {
            List<Path> found = Files.isDirectory(path)
                    ? series(path, usable(entries(path, context), others), context)
                    : isPattern(path) ? usable(matches(path, context), others) : List.of(path);
            if (found.isEmpty()) {
                throw new InputException(path
                        + (Files.isDirectory(path)
                                ? ": this folder holds no snapshot files and is no OpenFOAM case. For files in "
                                        + "its subfolders, give a pattern such as '*/u.npy'."
                                : ": no snapshot file matches this pattern. Check the path."));
            }
            files.addAll(found);
        }
        List<Path> steps = files.stream()
                .filter(file -> files.size() == 1 || !isOther(file, others))
                .toList();
        return sorted(steps.isEmpty() ? files : steps, context);
    }

    static List<Path> sorted(List<Path> files, Context context) {
        // The text of a path on a cluster's file system does not lead back to it.
        Map<String, Path> byName = new HashMap<>();
        files.forEach(file -> byName.put(file.toString(), file));
        return StepNames.sorted(files.stream().map(Path::toString).toList(), context).stream()
                .map(name -> Objects.requireNonNull(byName.get(name)))
                .toList();
    }

    /** Whether this is a pattern, or a folder with files whose names differ only in their numbers. */
    static boolean holdsSteps(Path path) {
        if (!Files.isDirectory(path)) {
            return path.toString().contains("*") && isPattern(path);
        }
        try (Stream<Path> entries = Files.list(path)) {
            List<String> families = entries.filter(Files::isRegularFile)
                    .filter(file -> STEP.matcher(name(file)).matches())
                    .map(StepFiles::family)
                    .toList();
            return families.stream().distinct().count() < families.size();
        } catch (IOException | UncheckedIOException unlisted) {
            return false;
        }
    }

    private static List<Path> usable(List<Path> files, List<Reference> others) {
        return files.stream()
                .filter(file -> Files.isRegularFile(file) || (!Files.exists(file) && Files.isSymbolicLink(file)))
                .filter(file -> !isOther(file, others))
                .toList();
    }

    /** A step's file may lend one of its variables as the mass, and is a step nonetheless. */
    private static boolean isOther(Path file, List<Reference> others) {
        return OUR_OUTPUT.matcher(name(file)).matches()
                || others.stream()
                        .anyMatch(
                                other -> other.isIn(file) && (other.variable().isEmpty() || !isNumbered(family(file))));
    }

    /** The files of a folder whose names differ only in their numbers. */
    private static List<Path> series(Path folder, List<Path> files, Context context) {
        Map<String, List<Path>> families = new LinkedHashMap<>();
        files.stream()
                .filter(file -> !NOT_DATA.matcher(name(file)).matches())
                .forEach(file -> families.computeIfAbsent(family(file), key -> new ArrayList<>())
                        .add(file));
        List<String> numbered = families.keySet().stream()
                .filter(key -> families.getOrDefault(key, List.of()).size() > 1)
                .toList();
        if (numbered.size() > 1) {
            throw new InputException(folder + ": this folder holds several series of files: " + listed(numbered)
                    + ". Choose with a pattern, such as '" + folder.resolve(numbered.get(0)) + "'.");
        }
        List<Path> all = families.values().stream().flatMap(List::stream).toList();
        if (numbered.isEmpty()) {
            return all;
        }
        Map<Boolean, List<Path>> inSeries =
                all.stream().collect(Collectors.partitioningBy(file -> numbered.contains(family(file))));
        List<Path> skipped = inSeries.getOrDefault(false, List.of());
        if (!skipped.isEmpty()) {
            context.warn(folder + ": only the files " + numbered.get(0) + " are read as snapshots, not "
                    + listed(skipped.stream().map(StepFiles::name).toList()) + ". A pattern chooses others.");
        }
        return inSeries.getOrDefault(true, List.of());
    }

    /** A name with a star for each number, except in extensions such as h5. */
    private static String family(Path file) {
        String name = name(file);
        String stem = name.replaceFirst("\\.[a-zA-Z]\\w*$", "");
        return NUMBER.matcher(stem).replaceAll("*") + name.substring(stem.length());
    }

    private static boolean isNumbered(String family) {
        return family.contains("*");
    }

    private static String listed(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(MOST_LISTED, names.size())))
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
    }

    /** What matches a pattern; any other path stands for itself. */
    static List<Path> matches(Path pattern, Context context) {
        if (!isPattern(pattern)) {
            return List.of(pattern);
        }
        Pattern name = glob(name(pattern));
        Path parent = pattern.getParent();
        return (parent == null ? List.of(Path.of("")) : matches(parent, context))
                .stream()
                        .filter(Files::isDirectory)
                        .flatMap(folder -> entries(folder, context).stream())
                        .filter(file -> name.matcher(name(file)).matches())
                        .toList();
    }

    /** What is in a folder and not hidden. */
    private static List<Path> entries(Path folder, Context context) {
        context.dependOn(folder);
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(file -> !name(file).startsWith(".")).sorted().toList();
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(folder + ": this folder cannot be listed. Check its permissions.", e);
        }
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
