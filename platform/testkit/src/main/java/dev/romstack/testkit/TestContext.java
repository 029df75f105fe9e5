package dev.romstack.testkit;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Format;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;

/** A context for unit tests: it holds the solvers and formats that it is given, and collects warnings. */
public final class TestContext implements Context {
    private final List<Object> collaborators;
    private final List<String> warnings = new ArrayList<>();
    private volatile boolean cancelled;

    /** Takes solvers and {@link Format}s, in any order. */
    public TestContext(Object... collaborators) {
        this.collaborators = List.of(collaborators);
    }

    /** The warnings so far. */
    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Makes every later call of {@link #progress} throw. */
    public void cancel() {
        cancelled = true;
    }

    @Override
    public synchronized void warn(String message) {
        warnings.add(message);
    }

    @Override
    public void progress(String task, double fraction) {
        if (cancelled) {
            throw new CancellationException(task);
        }
    }

    @Override
    public Dataset open(Path path) {
        try {
            for (Object collaborator : collaborators) {
                if (collaborator instanceof Format format && format.recognises(path)) {
                    return format.open(path);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        throw new InputException(path + ": this test context has no format that recognises it.");
    }

    @Override
    public <T> T solver(Class<T> type) {
        return collaborators.stream()
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElseThrow(() -> new InputException("This test context has no " + type.getSimpleName() + "."));
    }
}
