package dev.romstack.engine.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import org.slf4j.LoggerFactory;

/** Lets one writer at a time into a folder, across threads and processes, and leaves no file behind. */
final class FolderLock implements AutoCloseable {
    static final String FILE_NAME = ".romstack-lock";

    /** File locks belong to the whole process, so its threads queue here. */
    private static final ReentrantLock THREADS = new ReentrantLock();

    private final Path file;
    private final FileChannel channel;

    FolderLock(Path folder) throws IOException {
        file = folder.resolve(FILE_NAME);
        THREADS.lock();
        try {
            channel = acquire(file);
        } catch (IOException | RuntimeException e) {
            THREADS.unlock();
            throw e;
        }
    }

    /** The last holder deletes the file, so a lock counts only if its file is still the one at that path. */
    private static FileChannel acquire(Path file) throws IOException {
        while (true) {
            Optional<Object> before = identity(file);
            FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            try {
                channel.lock();
            } catch (IOException e) {
                // Some network file systems have no locks. Each file is still replaced atomically.
                LoggerFactory.getLogger(FolderLock.class).debug("Could not lock {}", file, e);
                return channel;
            }
            if (before.isPresent() && before.equals(identity(file))) {
                return channel;
            }
            channel.close();
        }
    }

    private static Optional<Object> identity(Path file) throws IOException {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return Optional.of(attributes.fileKey() != null ? attributes.fileKey() : attributes.creationTime());
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            Folders.discard(file);
        } finally {
            THREADS.unlock();
        }
    }
}
