package dev.romstack.blas;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.slf4j.LoggerFactory;

/** The folder that native libraries unpack into, checked, and locked against other processes while it is open. */
final class NativeCache implements AutoCloseable {
    private final Path folder;
    private final FileChannel lock;

    private NativeCache(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        lock = FileChannel.open(folder.resolve("romstack.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            lock.lock();
            if (!Files.isWritable(folder)) {
                throw new IOException(folder + " is read-only");
            }
            removeDamagedFiles();
        } catch (IOException | UncheckedIOException e) {
            lock.close();
            throw e;
        }
    }

    /** Opens the user's cache of this name or, failing that, a private folder that lasts as long as the process. */
    static NativeCache open(String name) throws IOException {
        try {
            return new NativeCache(userCache().resolve("romstack").resolve(name));
        } catch (IOException | UncheckedIOException | InvalidPathException e) {
            LoggerFactory.getLogger(NativeCache.class).debug("Unpacking OpenBLAS into a temporary folder", e);
            Path temporary = Files.createTempDirectory("romstack-natives");
            Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(temporary)));
            return new NativeCache(temporary);
        }
    }

    Path folder() {
        return folder;
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private static Path userCache() throws IOException {
        for (String variable : List.of("XDG_CACHE_HOME", "LOCALAPPDATA")) {
            Path named = Path.of(System.getenv().getOrDefault(variable, ""));
            if (named.isAbsolute()) {
                return named;
            }
        }
        Path home = Path.of(System.getenv().getOrDefault("HOME", System.getProperty("user.home", "")));
        if (!home.isAbsolute()) {
            throw new IOException("the user has no home folder");
        }
        return home.resolve(System.getProperty("os.name", "").startsWith("Mac") ? "Library/Caches" : ".cache");
    }

    /** JavaCPP unpacks what is missing but compares only size and date, and a damaged library crashes the JVM. */
    private void removeDamagedFiles() throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.walk(folder)) {
            files = all.filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
                    .toList();
        }
        for (Path file : files) {
            // The layout is JAR/PATH-IN-JAR. Libraries of other JavaCPP users are not ours to check.
            Path relative = folder.relativize(file);
            String jar = relative.getName(0).toString();
            if ((jar.startsWith("openblas") || jar.startsWith("javacpp")) && !isIntact(file, relative)) {
                Files.delete(file);
            }
        }
    }

    private static boolean isIntact(Path file, Path relative) throws IOException {
        StringBuilder resource = new StringBuilder();
        for (int i = 1; i < relative.getNameCount(); i++) {
            resource.append('/').append(relative.getName(i));
        }
        URL original = NativeCache.class.getResource(
                resource.toString().replace(OpenBlas.UNPACKED_NAME, OpenBlas.PACKED_NAME));
        return original != null
                && original.openConnection() instanceof JarURLConnection jar
                && jar.getJarEntry() != null
                && jar.getJarEntry().getCrc() == checksum(file);
    }

    private static long checksum(Path file) throws IOException {
        CRC32 crc = new CRC32();
        byte[] buffer = new byte[1 << 16];
        try (InputStream in = Files.newInputStream(file)) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                crc.update(buffer, 0, count);
            }
        }
        return crc.getValue();
    }

    private static void delete(Path folder) {
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path file : all.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException | UncheckedIOException e) {
            // Windows does not delete a library that is still loaded.
            LoggerFactory.getLogger(NativeCache.class).debug("Could not remove {}", folder, e);
        }
    }
}
