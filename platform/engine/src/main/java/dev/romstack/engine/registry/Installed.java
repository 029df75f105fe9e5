package dev.romstack.engine.registry;

import dev.romstack.api.InputException;
import dev.romstack.api.NumericalException;
import dev.romstack.api.Plugin;
import dev.romstack.engine.describe.PluginDescription;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.options.Section;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** A service that a run may use. Two are equal only if they come from the same loading of a jar. */
public record Installed(Kind kind, String id, Origin origin, Plugin<?> service) {
    public static boolean isValidId(String id) {
        return id.length() <= 64 && id.matches("[a-z][a-z0-9]*(-[a-z0-9]+)*");
    }

    /** The id in {@code ID} or {@code ID@VERSION}. */
    public static String idOf(String reference) {
        return reference.split("@", 2)[0];
    }

    /** Whether {@code ID} or {@code ID@VERSION} can mean this service. */
    public boolean matches(String reference) {
        String[] parts = reference.split("@", 2);
        return id.equals(parts[0]) && (parts.length == 1 || Versions.matches(origin.version(), parts[1]));
    }

    /** This service, once it has answered all that listing it will ask; else a {@link PluginFailure}. */
    public Installed checked() {
        try {
            PluginDescription.of(this);
            return this;
        } catch (InputException | NumericalException | CancellationException e) {
            throw new PluginFailure(this, e);
        }
    }

    /** Runs the plugin's code, so that a bug in it is reported under its name. */
    public <T> T call(Supplier<T> code) {
        Thread thread = Thread.currentThread();
        ClassLoader outer = thread.getContextClassLoader();
        // Libraries inside a plugin look for their own parts through the context class loader.
        thread.setContextClassLoader(service.getClass().getClassLoader());
        try {
            T result = code.get();
            if (result == null) {
                throw new IllegalStateException("it returned null");
            }
            return result;
        } catch (OutOfMemoryError e) {
            throw e;
        } catch (Exception | Error e) {
            throw blame(e);
        } finally {
            thread.setContextClassLoader(outer);
        }
    }

    /** What to throw when the plugin's code threw this: a refusal as it is, and anything else as the plugin's bug. */
    public RuntimeException blame(Throwable thrown) {
        boolean meant = thrown instanceof InputException
                || thrown instanceof NumericalException
                || thrown instanceof CancellationException
                || thrown instanceof PluginFailure;
        return meant ? (RuntimeException) thrown : new PluginFailure(this, thrown);
    }

    /** This service with the options that the section gives it. Keys that it does not declare are ignored. */
    public Configured configure(Section section) {
        return new Configured(this, call(() -> Options.bind(service.optionsType(), section, id)), section.place());
    }

    /** Such as "reducer my-method 1.2.0". */
    public String title() {
        return kind.label() + " " + id + " " + origin.version();
    }
}
