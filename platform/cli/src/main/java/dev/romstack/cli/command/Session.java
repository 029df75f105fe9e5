package dev.romstack.cli.command;

import dev.romstack.api.InputException;
import dev.romstack.cli.console.Console;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.run.RunListener;
import dev.romstack.launcher.Platform;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the commands of one process share: the console, and the platform once a command needs it. */
public final class Session implements RunListener, AutoCloseable {
    private static final long GRACE_MILLIS = 700;

    private final Console console;
    private final ReentrantLock busy = new ReentrantLock();
    private volatile @Nullable Platform platform;
    private volatile boolean cancelled;

    public Session(Console console) {
        this.console = console;
    }

    Console console() {
        return console;
    }

    /** Does a command's work on a lease of the services. */
    void withLease(List<Path> pluginFolders, Consumer<Lease> work) {
        busy.lock();
        try (Lease lease = platform(pluginFolders).lease()) {
            work.accept(lease);
        } finally {
            console.endProgress();
            busy.unlock();
        }
    }

    private Platform platform(List<Path> pluginFolders) {
        Platform running = platform;
        if (running == null) {
            String home = System.getProperty("romstack.home");
            if (home == null) {
                throw new InputException("The property romstack.home is not set. Start romstack through its script.");
            }
            running = Platform.start(Path.of(home), pluginFolders);
            platform = running;
        }
        return running;
    }

    @Override
    public void progress(String task, double fraction) {
        console.progress(task, fraction);
    }

    @Override
    public void warning(String message) {
        console.warning(message);
    }

    @Override
    public boolean isCancelled() {
        return cancelled;
    }

    /** Cancels a command in flight, gives it a moment to clean up, and stops the platform. */
    @Override
    public void close() {
        cancelled = true;
        try {
            if (busy.tryLock(GRACE_MILLIS, TimeUnit.MILLISECONDS)) {
                busy.unlock();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        console.endProgress();
        Platform running = platform;
        if (running != null) {
            running.close();
        }
    }
}
