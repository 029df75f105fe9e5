package dev.romstack.mesh.internal.foam;

import dev.romstack.api.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The folder of a case, or of one processor's share of it. */
public final class CaseFolder {
    private static final Pattern TIME = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");

    final Path path;

    /** The folders whose names are numbers, which 0.orig is not. */
    final NavigableMap<Double, Path> times = new TreeMap<>();

    CaseFolder(Path path) {
        this.path = path;
        for (Path child : children(path)) {
            if (TIME.matcher(name(child)).matches() && Files.isDirectory(child)) {
                // Adding 0 turns -0 into 0.
                Path twin = times.put(Double.parseDouble(name(child)) + 0.0, child);
                if (twin != null) {
                    throw new InputException(twin + " and " + child + " are the same time. Remove one of them.");
                }
            }
        }
    }

    public static boolean isCase(Path path) {
        if (!Files.isDirectory(path)) {
            return Files.isRegularFile(path) && name(path).matches("(?i).*\\.(open)?foam");
        }
        return Stream.of("constant/polyMesh", "system/controlDict", "processor0/constant")
                        .anyMatch(part -> Files.exists(path.resolve(part)))
                || !regions(path).isEmpty();
    }

    /** The case that a folder or its .foam file stands for. */
    static CaseFolder of(Path path) {
        return new CaseFolder(
                Files.isRegularFile(path)
                        ? path.toAbsolutePath().resolveSibling(".").normalize()
                        : path);
    }

    /** The names of the meshes other than the default one. */
    static List<String> regions(Path path) {
        Path constant = path.resolve("constant");
        if (!Files.isDirectory(constant)) {
            return List.of();
        }
        return children(constant).stream()
                .filter(child -> Files.isDirectory(child.resolve("polyMesh")))
                .map(CaseFolder::name)
                .toList();
    }

    /** The shares of a decomposed case, in order. Some may be missing. */
    List<CaseFolder> processors() {
        return children(path).stream()
                .filter(child -> isProcessor(child) && Files.isDirectory(child))
                .sorted(Comparator.comparingInt(child -> name(child).length()))
                .map(CaseFolder::new)
                .toList();
    }

    static boolean isProcessor(Path folder) {
        return name(folder).matches("processor(0|[1-9]\\d*)");
    }

    Path realPath() {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            throw FoamFile.unreadable(path, e);
        }
    }

    /** The shares of a case that was decomposed into collated files. */
    List<CaseFolder> collated() {
        return children(path).stream()
                .filter(child -> name(child).matches("processors\\d+.*") && Files.isDirectory(child))
                .map(CaseFolder::new)
                .toList();
    }

    /** The polyMesh folder whose cells hold from the first time to the last; the region may be empty. */
    Path mesh(String region, double first, double last) {
        Path mesh = path.resolve("constant").resolve(region).resolve("polyMesh");
        for (var time : times.headMap(last, true).entrySet()) {
            Path later = time.getValue().resolve(region).resolve("polyMesh");
            if (FoamFile.find(later.resolve("faces")).isPresent()) {
                if (time.getKey() > first) {
                    throw new InputException(later + ": the cells change at this time, but snapshots need the same "
                            + "cells. Map all times onto one mesh (mapFields), or remove the earlier ones.");
                }
                mesh = later;
            }
        }
        return mesh;
    }

    /** Whether a time folder has other points than this mesh. */
    boolean moves(String region, Path mesh) {
        return times.values().stream()
                .map(time -> time.resolve(region).resolve("polyMesh"))
                .anyMatch(moved -> FoamFile.find(moved.resolve("points")).isPresent()
                        && FoamFile.find(moved.resolve("faces")).isEmpty()
                        && !moved.equals(mesh));
    }

    static List<Path> children(Path folder) {
        try (Stream<Path> children = Files.list(folder)) {
            return children.sorted().toList();
        } catch (IOException e) {
            throw FoamFile.unreadable(folder, e);
        }
    }

    static String name(Path path) {
        return String.valueOf(path.getFileName());
    }
}
