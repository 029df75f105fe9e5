package dev.romstack.mesh.internal.foam;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.TimeRange;
import dev.romstack.mesh.internal.FieldKind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;

/** Finds the files of one field through time. A reconstructed time is preferred to the processors' shares of it. */
final class FieldHistory {
    /** One time; {@code reader} fills an array from an offset. */
    record Step(double time, String place, ObjIntConsumer<double[]> reader) {}

    private static final int MAX_LISTED = 5;

    final String field;
    final FieldKind kind;

    private final CaseFolder root;
    private final List<CaseFolder> processors;
    private final Context context;
    private final String region;

    /** The whole field's file, or else the first processor's. */
    private final NavigableMap<Double, Path> files = new TreeMap<>();

    private final Set<Double> decomposed = new HashSet<>();

    FieldHistory(Path path, Optional<String> wanted, TimeRange range, Context context) {
        this.context = context;
        root = CaseFolder.of(path);
        processors = root.processors();
        requireUncollated();
        List<CaseFolder> searched = processors.isEmpty() ? List.of(root) : List.of(root, processors.get(0));
        List<Path> folders =
                searched.stream().flatMap(part -> part.times.values().stream()).toList();
        FieldChoice choice = new FieldChoice(root.path, folders, context);
        field = choice.name(wanted);
        region = field.substring(0, Math.max(0, field.indexOf('/')));
        NavigableMap<Double, Path> lacking = new TreeMap<>();
        for (CaseFolder part : searched) {
            context.dependOn(part.path);
            lacking.putAll(part.times);
            part.times.forEach((time, folder) -> FoamFile.find(folder.resolve(field))
                    .ifPresent(file -> {
                        if (files.putIfAbsent(time, file) == null && !part.equals(root)) {
                            decomposed.add(time);
                        }
                    }));
        }
        requireInFirstProcessor(range);
        lacking.keySet().removeAll(files.keySet());
        keep(range);
        kind = choice.kind(files.firstEntry().getValue());
        warnOfGaps(lacking.subMap(range.from(), true, range.to(), true).values().stream()
                .map(CaseFolder::name)
                .toList());
    }

    /** Drops the other times before any of their files is opened, so that a fault there does no harm. */
    private void keep(TimeRange range) {
        double[] times = files.keySet().stream().mapToDouble(time -> time).toArray();
        int[] inside = range.indices(times, field + " of " + root.path);
        files.headMap(times[inside[0]], false).clear();
        files.tailMap(times[inside[inside.length - 1]], false).clear();
        decomposed.retainAll(files.keySet());
    }

    private void requireInFirstProcessor(TimeRange range) {
        for (CaseFolder other : processors) {
            other.times.subMap(range.from(), true, range.to(), true).forEach((time, folder) -> {
                if (!files.containsKey(time)
                        && FoamFile.find(folder.resolve(field)).isPresent()) {
                    throw Decomposition.lacks(
                            processors
                                    .get(0)
                                    .path
                                    .resolve(CaseFolder.name(folder))
                                    .resolve(field),
                            other);
                }
            });
        }
    }

    /** The polyMesh folder on which the field lives. */
    Path mesh() {
        Path mesh = meshOf(root);
        if (!Files.isDirectory(mesh)) {
            throw processors.isEmpty()
                    ? new InputException(mesh + " is missing. Copy it with the case, or mesh the case again.")
                    : Decomposition.needsReconstruction(mesh + " is missing");
        }
        if (root.moves(region, mesh)
                || (!decomposed.isEmpty() && processors.get(0).moves(region, mesh))) {
            context.warn("The mesh of " + root.path + " moves. Values are compared cell by cell, with the volumes "
                    + "and shape of " + root.path.relativize(mesh) + " at every time.");
        }
        return mesh;
    }

    /** Checks and records every file, so that most faults show before the long work starts. */
    List<Step> steps(int cells) {
        Optional<Decomposition> decomposition = decomposed.isEmpty()
                ? Optional.empty()
                : Optional.of(new Decomposition(
                        root.path,
                        processors,
                        processors.stream().map(this::meshOf).toList(),
                        cells,
                        context));
        List<Step> steps = new ArrayList<>();
        files.forEach((time, path) -> {
            double progress = (double) steps.size() / files.size();
            if (decomposed.contains(time)) {
                Decomposition shares = decomposition.orElseThrow();
                List<FieldFile> parts = shares.files(time, field);
                parts.forEach(part -> check(part, progress));
                String place =
                        root.path + "/processor*/" + processors.get(0).path.relativize(path);
                steps.add(new Step(time, place, (target, start) -> shares.read(parts, kind, target, start)));
            } else {
                FieldFile file = new FieldFile(path, root.path, cells);
                check(file, progress);
                steps.add(new Step(time, path.toString(), (target, start) -> file.read(kind, target, start)));
            }
        });
        return steps;
    }

    private void check(FieldFile file, double progress) {
        context.progress("Checking the time folders", progress);
        context.dependOn(file.path());
        file.check(kind, context::dependOn);
    }

    private Path meshOf(CaseFolder part) {
        return part.mesh(region, files.firstKey(), files.lastKey());
    }

    private void requireUncollated() {
        for (CaseFolder collated : root.collated()) {
            if (!root.times.keySet().containsAll(collated.times.keySet())) {
                throw Decomposition.needsReconstruction(collated.path + " holds times in the collated format");
            }
        }
    }

    private void warnOfGaps(List<String> times) {
        if (!times.isEmpty()) {
            context.warn(field + " is missing from " + times.size() + " of the " + (times.size() + files.size())
                    + " times of " + root.path + ", which are left out: "
                    + String.join(", ", times.subList(0, Math.min(MAX_LISTED, times.size())))
                    + (times.size() > MAX_LISTED ? ", ..." : "."));
        }
    }
}
