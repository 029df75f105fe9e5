package dev.romstack.api;

import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Variable;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** Where long work saves its state, so that a run which is killed can resume. A finished run deletes it. */
@ProviderType
public interface Checkpoint {
    /** What an unfinished run last saved, if it had the same plugins, options and input files. */
    Optional<Dataset> load();

    /** Replaces the saved state, atomically. */
    void save(List<Variable> state);
}
