package dev.romstack.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Makes a model: a built-in case, or one stored in a file. */
public interface ModelFactory<O extends Record> extends Plugin<O> {
    Model create(O options, Context context);

    /**
     * How well this factory suits a file with the given variables. When a study names a file but no factory, the
     * highest positive answer wins and receives the path in its option {@code file}.
     */
    default int affinity(List<String> variableNames) {
        return 0;
    }

    /**
     * Whether this factory reads any path as that structure. When an {@link Analysis} needs the structure and its study
     * names no factory, this one receives the paths in its option {@code file}.
     */
    default boolean readsFilesAs(Class<? extends Model> structure) {
        return false;
    }

    /**
     * The key of the option that takes this file, if it is of a kind that the factory reads on its own, such as a mesh.
     * A study that names the file but no factory then gets this one.
     */
    default Optional<String> optionFor(Path file) {
        return Optional.empty();
    }

    /**
     * What a path holds, if this factory {@linkplain #readsFilesAs reads it} only for an analysis, and which command takes
     * it. These sentences, the first starting in lower case, replace the message that no format opens the path.
     */
    default Optional<String> adviceFor(Path path) {
        return Optional.empty();
    }
}
