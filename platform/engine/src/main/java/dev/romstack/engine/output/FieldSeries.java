package dev.romstack.engine.output;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.Spatial;
import dev.romstack.api.io.Attachment;
import dev.romstack.engine.files.FileProblems;
import dev.romstack.engine.files.Folders;
import dev.romstack.engine.files.Staging;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import no.uib.cipr.matrix.DenseMatrix;

/** Streams states into a series for ParaView: a folder with a file per frame, and an index that gives their times. */
final class FieldSeries {
    static final String FOLDER = "fields";
    static final String INDEX = "fields.pvd";

    private static final Pattern FRAME = Pattern.compile("frame-\\d+\\.\\w+");

    private final Spatial model;
    private final Path target;
    private final Path folder;
    private final Path index;
    private final StringBuilder entries = new StringBuilder();
    private int count;

    /** The folder is staged whole, so that it replaces every frame of an earlier run. */
    FieldSeries(Spatial model, Staging staging, Path output) throws IOException {
        this.model = model;
        target = output.resolve(FOLDER);
        requireReplaceable(target);
        folder = Files.createDirectory(staging.stage(FOLDER));
        index = staging.stage(INDEX);
    }

    /** For a run without frames: beside its outputs, the index of an earlier run would pass for its own. */
    static void withdraw(Staging staging, Path output, Context context) throws IOException {
        Path frames = output.resolve(FOLDER);
        if (Files.isRegularFile(output.resolve(INDEX))
                && Files.isDirectory(frames)
                && Folders.entries(frames).stream().anyMatch(FieldSeries::isFrame)) {
            staging.withdraw(INDEX);
            context.warn("This run has no frames, so it removes " + output.resolve(INDEX) + ". The frames in " + frames
                    + " are left from an earlier run.");
        }
    }

    void add(double t, DenseMatrix state) {
        // One name for all frames, or ParaView would take each for another field.
        Attachment frame =
                model.forParaView(String.format(Locale.ROOT, "frame-%04d", count++), List.of("state"), state);
        if (!FRAME.matcher(frame.fileName()).matches()) {
            throw new IllegalStateException("'" + frame.fileName() + "' is not the given stem with an extension");
        }
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(folder.resolve(frame.fileName())))) {
            frame.content().write(out);
        } catch (IOException e) {
            throw FileProblems.writing(target.resolve(frame.fileName()), e);
        }
        entries.append("<DataSet timestep=\"" + t + "\" file=\"" + FOLDER + "/" + frame.fileName() + "\"/>\n");
    }

    void finish() throws IOException {
        Files.writeString(
                index,
                "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n<Collection>\n" + entries
                        + "</Collection>\n</VTKFile>\n");
    }

    private static void requireReplaceable(Path target) throws IOException {
        if (Files.exists(target)) {
            for (Path file : Files.isDirectory(target) ? Folders.entries(target) : List.of(target)) {
                if (!isFrame(file)) {
                    throw new InputException("The frames would replace " + target + ", but " + file
                            + " is not from an earlier run. Move it, or choose another --out.");
                }
            }
        }
    }

    private static boolean isFrame(Path file) {
        return Files.isRegularFile(file)
                && FRAME.matcher(String.valueOf(file.getFileName())).matches();
    }
}
