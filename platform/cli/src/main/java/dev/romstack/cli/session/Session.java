package dev.romstack.cli.session;

import dev.romstack.cli.console.Console;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.run.HeldModel;
import dev.romstack.engine.run.ModelSource;
import dev.romstack.engine.run.RunListener;
import dev.romstack.engine.run.StepCache;
import dev.romstack.launcher.Platform;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the commands of one process share: the console, the platform once a command needs it, and a shell's memory. */
public final class Session implements RunListener, AutoCloseable {
    private static final long GRACE_MILLIS = 700;
    private static final long SAVING_GRACE_MILLIS = 10_000;

    private final Console console;
    private final ReentrantLock busy = new ReentrantLock();
    private volatile @Nullable Platform platform;
    private volatile boolean interrupted;
    private volatile boolean closed;
    private volatile long graceMillis = GRACE_MILLIS;
    private @Nullable Workspace workspace;
    private @Nullable PluginNews news;

    public Session(Console console) {
        this.console = console;
    }

    public Console console() {
        return console;
    }

    public Platform platform() {
        if (closed) {
            throw new CancellationException("The session has ended.");
        }
        Platform running = platform;
        if (running == null) {
            running = Platform.ofInstallation(Places.home(), Places.userPlugins());
            platform = running;
        }
        return running;
    }

    /** Does a command's work on a lease of the services as they are now. */
    public void withLease(Consumer<Lease> work) {
        busy.lock();
        try (Lease lease = platform().lease()) {
            if (news != null) {
                news.update(lease).forEach(console::status);
            }
            work.accept(lease);
        } finally {
            console.endProgress();
            graceMillis = GRACE_MILLIS;
            busy.unlock();
        }
    }

    /** From now on, says which plugins have come and gone before each piece of work. */
    public void announcePluginChanges() {
        if (news == null) {
            news = new PluginNews();
        }
    }

    /** Makes this a shell's session, which keeps models and results between commands. */
    public void openWorkspace() {
        workspace = new Workspace();
        announcePluginChanges();
    }

    public Optional<Workspace> workspace() {
        return Optional.ofNullable(workspace);
    }

    public StepCache cache() {
        return workspace().map(Workspace::cache).orElse(StepCache.NONE);
    }

    /** The [model] for a MODEL argument: a name in the workspace, an id, or a path. */
    public Section model(String argument, Lease lease) {
        return workspace()
                .flatMap(kept -> kept.find(argument))
                .map(HeldModel::section)
                .orElseGet(() -> ModelSource.section(argument, lease));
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
    public void status(String message) {
        console.status(message);
    }

    @Override
    public void savesWhenCancelled() {
        graceMillis = SAVING_GRACE_MILLIS;
    }

    /** Cancels the command in flight, or with {@code false} lets the next one run. */
    public void setInterrupted(boolean value) {
        interrupted = value;
    }

    @Override
    public boolean isCancelled() {
        return interrupted || closed;
    }

    /** Whether the process is ending, as after SIGTERM. */
    public boolean isClosed() {
        return closed;
    }

    /** Cancels a command in flight, gives it a moment to clean up, and stops the platform. */
    @Override
    public void close() {
        closed = true;
        try {
            if (busy.tryLock(graceMillis, TimeUnit.MILLISECONDS)) {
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
