package dev.romstack.api.io;

import java.io.IOException;
import java.io.OutputStream;

/** A further file for a run's output folder. Its name is a plain file name. */
public record Attachment(String fileName, Content content) {
    /** Produces the bytes when the run's files are written. */
    @FunctionalInterface
    public interface Content {
        void write(OutputStream out) throws IOException;
    }
}
