package dev.romstack.engine.registry;

import dev.romstack.api.InputException;
import dev.romstack.api.NumericalException;
import dev.romstack.api.Plugin;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.options.Section;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** A service that a run may use. */
public record Installed(Kind kind, String id, Origin origin, Plugin<?> service) {
    /** Runs the plugin's code, so that a bug in it is reported under its name. */
    public <T> T call(Supplier<T> code) {
        try {
            T result = code.get();
            if (result == null) {
                throw new IllegalStateException("it returned null");
            }
            return result;
        } catch (InputException | NumericalException | CancellationException | PluginFailure e) {
            throw e;
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw new PluginFailure(this, e);
        }
    }

    /** This service with the options that the section gives it. Keys that it does not declare are ignored. */
    public Configured configure(Section section) {
        return new Configured(this, call(() -> Options.bind(service.optionsType(), section, id)));
    }

    /** Such as "reducer balanced-pod 1.2.0". */
    public String title() {
        return kind.label() + " " + id + " " + origin.version();
    }
}
