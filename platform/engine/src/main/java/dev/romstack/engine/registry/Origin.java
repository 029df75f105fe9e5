package dev.romstack.engine.registry;

import java.nio.file.Path;

/** The jar that a service came from. */
public interface Origin {
    /** Dotted numbers, with an optional qualifier as the fourth part. */
    String version();

    Path file();

    /** The checksum of the jar as it was loaded. */
    String checksum();
}
