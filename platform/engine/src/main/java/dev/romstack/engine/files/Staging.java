package dev.romstack.engine.files;

import dev.romstack.api.InputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Writes a set of outputs beside their folder's earlier ones, and replaces those only when all are complete. Closing
 * without {@link #commit} leaves the earlier ones as they were.
 */
public final class Staging implements AutoCloseable {
    private static final String SCRATCH = ".romstack-staging";

    private final Path folder;
    private final Path scratch;
    private final FolderLock lock;
    private final List<String> names = new ArrayList<>();
    private final List<String> withdrawn = new ArrayList<>();

    public Staging(Path folder) throws IOException {
        this.folder = folder;
        this.scratch = folder.resolve(SCRATCH);
        createFolder(folder);
        this.lock = new FolderLock(folder);
        // With the lock held, anything here was left by a process that was killed.
        Folders.discard(scratch);
    }

    /** Fails now, before any long work, if the folder cannot be written. Creates nothing that lasts. */
    public static void requireWritable(Path folder) {
        try {
            Path existing = folder.toAbsolutePath();
            while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
                existing = existing.getParent();
            }
            createFolder(existing);
            Files.delete(Files.createTempFile(existing, ".romstack-", ".probe"));
        } catch (IOException e) {
            throw FileProblems.writing(folder, e);
        }
    }

    /** Where to create the file or folder that will become {@code name}, a path relative to the output folder. */
    public Path stage(String name) throws IOException {
        Path path = scratch.resolve("new").resolve(name);
        Files.createDirectories(parent(path));
        names.add(name);
        return path;
    }

    /** Has the commit remove a file of an earlier run. */
    public void withdraw(String name) {
        withdrawn.add(name);
    }

    /** Moves everything into place, in the order in which it was staged, and returns the new paths. */
    public List<Path> commit() throws IOException {
        for (String name : names) {
            Path staged = scratch.resolve("new").resolve(name);
            Path target = folder.resolve(name);
            if (Files.exists(target) && Files.isDirectory(target) != Files.isDirectory(staged)) {
                throw new InputException("Cannot write " + target + ": a "
                        + (Files.isDirectory(target) ? "folder" : "file") + " of that name is in the way. Move it.");
            }
            flush(staged);
            createFolder(parent(target));
        }
        for (String name : withdrawn) {
            Files.deleteIfExists(folder.resolve(name));
        }
        for (String name : names) {
            replace(scratch.resolve("new").resolve(name), folder.resolve(name));
        }
        return names.stream().map(folder::resolve).toList();
    }

    @Override
    public void close() throws IOException {
        Folders.discard(scratch);
        lock.close();
    }

    private void replace(Path staged, Path target) throws IOException {
        if (!Files.isDirectory(target)) {
            Files.move(staged, target, StandardCopyOption.ATOMIC_MOVE);
            return;
        }
        // No rename replaces a full folder, so the old one steps aside first.
        Path old = Files.createTempDirectory(scratch, "old").resolve("folder");
        Files.move(target, old, StandardCopyOption.ATOMIC_MOVE);
        try {
            Files.move(staged, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            Files.move(old, target, StandardCopyOption.ATOMIC_MOVE);
            throw e;
        }
    }

    /** Without this, a power cut after the rename could leave an empty file where the old one was. */
    private static void flush(Path staged) throws IOException {
        for (Path file : Files.isDirectory(staged) ? Folders.entries(staged) : List.of(staged)) {
            if (Files.isRegularFile(file)) {
                try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                    channel.force(true);
                }
            }
        }
    }

    /** Unlike {@link Files#createDirectories} on Java 17, this accepts a link to a folder. */
    private static void createFolder(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            Files.createDirectories(path);
        }
    }

    private static Path parent(Path path) {
        return Objects.requireNonNull(path.toAbsolutePath().getParent());
    }
}
