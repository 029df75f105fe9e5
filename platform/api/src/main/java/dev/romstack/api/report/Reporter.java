package dev.romstack.api.report;

import dev.romstack.api.NoOptions;
import dev.romstack.api.Plugin;
import java.io.IOException;
import java.io.OutputStream;

/** Renders a report. Every installed reporter writes its file into the output folder. */
public interface Reporter extends Plugin<NoOptions> {
    /** The name of that file, such as {@code report.html}. */
    String fileName();

    /** Writes the report and leaves the stream open. */
    void write(Report report, OutputStream out) throws IOException;

    @Override
    default Class<NoOptions> optionsType() {
        return NoOptions.class;
    }
}
