package dev.romstack.mesh.internal.foam;

import dev.romstack.api.InputException;
import dev.romstack.mesh.internal.Characters;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipException;

/** An open OpenFOAM file, positioned after its header. */
final class FoamFile implements Closeable {
    private static final Pattern FORMAT = Pattern.compile("\\bformat\\s+\"?(?:(binary)|ascii)\\b");
    private static final Pattern COMMENT = Pattern.compile("(?s)/\\*.*?\\*/|//[^\\n\\r]*");

    /** What to make of a file. */
    @FunctionalInterface
    interface Parser<T> {
        T parse(FoamFile file) throws IOException;
    }

    private static final int MAX_HEADER_TOKENS = 1000;

    final Tokens tokens;
    final Characters characters;

    private final Map<String, String> header = new HashMap<>();

    /** Whether sizes that the header does not state are taken as 64-bit labels and 32-bit scalars. */
    private boolean unusualSizes;

    private boolean guessed;

    /** Leaves a header, if there is one, to {@link #readHeader}. */
    FoamFile(String place, Characters characters, boolean countLines) {
        this.characters = characters;
        tokens = new Tokens(place, characters, countLines);
    }

    /** The file of this name, or else its gzipped form, as OpenFOAM chooses. */
    static Optional<Path> find(Path plain) {
        return Stream.of(plain, plain.resolveSibling(plain.getFileName() + ".gz"))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    /**
     * Parses a file that must have a header. The binary files of openfoam.org do not state the size of their numbers; only
     * with the right one does each list end where its length says.
     */
    static <T> T read(Path path, Parser<T> parser) {
        return read(path, parser, false);
    }

    private static <T> T read(Path path, Parser<T> parser, boolean unusualSizes) {
        try (FoamFile file = new FoamFile(path.toString(), Characters.open(path, FoamFile::declaresBinary), true)) {
            if (file.tokens.peek() == Characters.END || !file.tokens.next().equals("FoamFile")) {
                throw file.tokens.refuse("the FoamFile header is missing. Restore the file as OpenFOAM wrote it.");
            }
            file.readHeader();
            file.unusualSizes = unusualSizes;
            try {
                return parser.parse(file);
            } catch (InputException fault) {
                if (!file.guessed || unusualSizes) {
                    throw fault;
                }
                return readOrThrow(path, parser, fault);
            }
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    private static <T> T readOrThrow(Path path, Parser<T> parser, InputException withUsualSizes) {
        try {
            return read(path, parser, true);
        } catch (InputException damaged) {
            throw withUsualSizes;
        }
    }

    /** The bytes of a kind of number whose size the header does not state. */
    int guessBytes(int usual, int unusual) {
        guessed = true;
        return unusualSizes ? unusual : usual;
    }

    /** With a wrong guess, a byte of a number can look like the end of the last list. */
    void confirmGuess() throws IOException {
        if (!guessed) {
            return;
        }
        tokens.accept(';');
        if (tokens.peek() != Characters.END) {
            throw tokens.refuse("more follows the end of the list. State the sizes of labels and scalars with 'arch' "
                    + "in the header, or copy the file again.");
        }
    }

    static InputException unreadable(Path path, IOException e) {
        if (e instanceof ZipException || e instanceof EOFException) {
            return new InputException(path + ": the compressed data are damaged or cut short. Copy the file again.", e);
        }
        String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
        return new InputException(path + " cannot be read (" + cause + "). Check that it is there and readable.", e);
    }

    /** Reads the braces that follow the word FoamFile. */
    void readHeader() throws IOException {
        tokens.expect('{', "after FoamFile");
        int budget = MAX_HEADER_TOKENS;
        for (int depth = 1; depth > 0; ) {
            String key = tokens.next();
            if (--budget < 0) {
                throw tokens.refuse("the FoamFile header does not end. Add its closing brace.");
            } else if (key.equals("{") || key.equals("}")) {
                depth += key.equals("{") ? 1 : -1;
            } else if (depth == 1 && (key.equals("class") || key.equals("arch"))) {
                header.put(key, Tokens.unquoted(tokens.next()));
            }
        }
    }

    /** The class that the header declares, such as volVectorField. */
    String type() {
        return header.getOrDefault("class", "");
    }

    /** The byte order and the sizes of numbers, such as LSB;label=32;scalar=64. */
    String architecture() {
        return header.getOrDefault("arch", "");
    }

    @Override
    public void close() throws IOException {
        characters.close();
    }

    static boolean declaresBinary(String head) {
        String header = COMMENT.matcher(head).replaceAll(" ").split("}", 2)[0];
        return FORMAT.matcher(header)
                .results()
                .reduce((earlier, later) -> later)
                .filter(format -> format.group(1) != null)
                .isPresent();
    }
}
