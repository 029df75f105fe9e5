package dev.romstack.api.io;

import dev.romstack.api.NoOptions;
import dev.romstack.api.Plugin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A file format for named arrays. */
public interface Format extends Plugin<NoOptions> {
    /** The extensions that select this format for writing, in lower case with the dot. */
    List<String> extensions();

    /** Whether one dataset is a folder of files. */
    default boolean isFolder() {
        return false;
    }

    /** Whether this format should open the existing file or folder: by its content or, failing that, its name. A
     * format that only writes says no. */
    boolean recognises(Path path) throws IOException;

    /** Opens a recognised path. Bad content is an {@link dev.romstack.api.InputException}. */
    Dataset open(Path path) throws IOException;

    /** Creates the file or folder, which does not exist yet. The caller moves it into place. */
    void write(List<Variable> variables, Path path) throws IOException;

    @Override
    default Class<NoOptions> optionsType() {
        return NoOptions.class;
    }
}
