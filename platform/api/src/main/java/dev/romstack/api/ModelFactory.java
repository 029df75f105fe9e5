package dev.romstack.api;

import java.util.List;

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
}
