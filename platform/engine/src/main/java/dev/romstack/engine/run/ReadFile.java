package dev.romstack.engine.run;

import dev.romstack.engine.files.Checksums;
import dev.romstack.engine.files.FileProblems;
import dev.romstack.engine.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** A file that a run reads. A large one is summed in the background, so that the work on it starts at once. */
public final class ReadFile {
    private static final long LARGE_BYTES = 1 << 20;
    private static final Executor BACKGROUND =
            new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
                Thread thread = new Thread(task, "romstack-checksums");
                thread.setDaemon(true);
                // Otherwise it would inherit a plugin's loader, and keep that plugin in memory.
                thread.setContextClassLoader(ReadFile.class.getClassLoader());
                return thread;
            });

    private final Path path;
    private final CompletableFuture<String> checksum;

    ReadFile(Path path) throws IOException {
        this.path = path;
        this.checksum = Files.size(path) < LARGE_BYTES
                ? CompletableFuture.completedFuture(Checksums.of(path))
                : CompletableFuture.supplyAsync(() -> sum(path), BACKGROUND);
    }

    private ReadFile(Path path, String stamp) {
        this.path = path;
        this.checksum = CompletableFuture.completedFuture(stamp);
    }

    /** With its size and date in place of a checksum. */
    static ReadFile stamped(Path path) throws IOException {
        return new ReadFile(path, Files.size(path) + " bytes, modified " + Files.getLastModifiedTime(path));
    }

    /** A file that was summed elsewhere. */
    ReadFile(Provenance.InputFile summed) {
        this.path = Path.of(summed.file());
        this.checksum = CompletableFuture.completedFuture(summed.checksum());
    }

    Path path() {
        return path;
    }

    /** Waits for the checksum. */
    Provenance.InputFile summed() {
        try {
            return new Provenance.InputFile(path.toString(), checksum.join());
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private static String sum(Path path) {
        try {
            return Checksums.of(path);
        } catch (IOException e) {
            throw FileProblems.reading(path, e);
        }
    }

    /** The file at a path, or the members of the folder there. */
    static List<ReadFile> allIn(Path path, Predicate<Path> isMember, RunListener listener) {
        List<ReadFile> files = new ArrayList<>();
        try {
            for (Path file : Files.isDirectory(path)
                    ? Folders.entries(path).stream().filter(isMember).toList()
                    : List.of(path)) {
                files.add(listener.sumsInputs() ? new ReadFile(file) : stamped(file));
            }
        } catch (IOException e) {
            throw FileProblems.reading(path, e);
        }
        return files;
    }
}
