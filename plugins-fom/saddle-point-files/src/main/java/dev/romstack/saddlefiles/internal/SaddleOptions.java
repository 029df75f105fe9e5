package dev.romstack.saddlefiles.internal;

import dev.romstack.api.Option;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The options of {@link SaddlePointFiles}. */
public record SaddleOptions(
        @Option(
                help =
                        "A .mat, .npz or HDF5 file, or a folder of Matrix Market files, with M, A, B and optionally Mp, u0, f, g, prescribed, values, Cu, Cp, Cr.")
        Path file,

        @Option(
                help =
                        "A formula in t for each column of f, g and values; by default those stored in the file, or else 1.")
        List<String> amplitudes,

        @Option(help = "The last time, instead of the file's t_end.")
        Optional<Double> end,

        @Option(help = "The number of time steps, instead of the file's steps or dt.")
        Optional<Integer> steps,

        @Option(help = "Whether a list of prescribed entries counts from 0 or from 1.")
        Optional<Integer> indexBase) {

    public SaddleOptions {
        if (end.isPresent() && !(end.get() > 0)) {
            throw new IllegalArgumentException("end must be positive, got " + end.get());
        }
        if (steps.isPresent() && steps.get() < 1) {
            throw new IllegalArgumentException("steps must be at least 1, got " + steps.get());
        }
        if (indexBase.isPresent() && indexBase.get() != 0 && indexBase.get() != 1) {
            throw new IllegalArgumentException("index_base must be 0 or 1, got " + indexBase.get());
        }
    }
}
