package dev.romstack.mesh.internal.foam;

import dev.romstack.mesh.internal.Characters;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Walks through a dictionary file, following {@code #include} and expanding {@code $name}. */
final class Entries implements Closeable {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_INCLUDES = 1000;

    /** The most text that all macros together may hold. */
    private static final int MAX_TEXT = 1 << 24;

    private static final String WRITE_OUT =
            "Write the value out, or expand the file with foamDictionary -expand, or remove this time folder.";

    private record Source(FoamFile file, Path path) {}

    private final Path root;
    private final Consumer<Path> included;
    private final Deque<Source> sources = new ArrayDeque<>();

    private final Macros macros = new Macros();

    private boolean found;
    private int includes;
    private long text;

    /** The file stays the caller's to close. {@code root} is the case's folder. */
    Entries(FoamFile file, Path path, Path root, Consumer<Path> included) {
        this.root = root;
        this.included = included;
        sources.push(new Source(file, path));
    }

    /** Moves to the value of the next top-level entry of this name; false if there is none. */
    boolean seek(String keyword) throws IOException {
        while (unexpanded().peek() != Characters.END) {
            Tokens tokens = unexpanded();
            String key = Tokens.unquoted(tokens.next());
            if (key.equals(keyword) && macros.depth() == 0) {
                found = true;
                return true;
            } else if (key.equals("FoamFile")) {
                sources.element().file().readHeader();
            } else if (key.startsWith("#")) {
                directive(key);
            } else if (key.equals("}")) {
                macros.close();
            } else if (found && key.equals("boundaryField")) {
                skipValue();
            } else if (tokens.accept('{')) {
                if (macros.depth() == MAX_DEPTH) {
                    throw tokens.refuse("dictionaries are nested more than " + MAX_DEPTH + " deep. Close them.");
                }
                macros.open(key);
            } else if (key.startsWith("$") && tokens.accept(';')) {
                insertDictionary(key, keyword, tokens);
            } else if (!key.equals(";")) {
                macros.put(key, value(tokens, keyword));
            }
        }
        return false;
    }

    /** Passes a dictionary, or everything through the next semicolon, without evaluating it. */
    void skipValue() throws IOException {
        FoamFile file = sources.element().file();
        boolean dictionary = file.tokens.peek() == '{';
        int depth = 0;
        String token;
        do {
            token = file.tokens.next();
            depth += token.equals("{") ? 1 : token.equals("}") ? -1 : 0;
            if (token.startsWith("List<") && file.characters.isBinary()) {
                new Lists(file).skipBinary(token);
            }
        } while (depth > 0 || !(dictionary || token.equals(";")));
    }

    /**
     * Reads to the end, and says whether the entry may stand again in what was left. This is only a search for words,
     * which is quick, and which nothing in the boundary values can mislead into saying no.
     */
    boolean mayRepeat(String keyword) throws IOException {
        boolean mentioned = macros.holdsNested(keyword);
        for (Source source : sources) {
            mentioned |= source.file().characters.drainFinding(keyword, "#include", "#sinclude");
        }
        return mentioned;
    }

    /** The file or macro in which the next token of a value stands. */
    FoamFile current() throws IOException {
        while (true) {
            Tokens tokens = unexpanded();
            int first = tokens.peek();
            if (first != '$' && first != '#' && !(first == 'F' && sources.size() > 1)) {
                return sources.element().file();
            }
            String token = tokens.next();
            if (token.equals("FoamFile")) {
                sources.element().file().readHeader();
            } else if (token.equals("#include")) {
                include(true);
            } else if (first == '$') {
                String body = macros.value(token)
                        .orElseThrow(() -> tokens.refuse(Tokens.shown(token)
                                + " is not defined above or in a file named by #include. " + WRITE_OUT));
                FoamFile macro =
                        new FoamFile(tokens.place() + ", in " + Tokens.shown(token), Characters.of(body), false);
                push(macro, sources.element().path());
            } else {
                throw tokens.refuse(Tokens.shown(token) + " needs OpenFOAM to evaluate it. " + WRITE_OUT);
            }
        }
    }

    Tokens tokens() throws IOException {
        return current().tokens;
    }

    @Override
    public void close() throws IOException {
        while (sources.size() > 1) {
            sources.pop().file().close();
        }
    }

    private Tokens unexpanded() throws IOException {
        while (sources.size() > 1 && sources.element().file().tokens.peek() == Characters.END) {
            sources.pop().file().close();
        }
        return sources.element().file().tokens;
    }

    /** The text up to the semicolon. Macros take the values that they have now; unknown ones matter only if used. */
    private String value(Tokens tokens, String sought) throws IOException {
        StringBuilder value = new StringBuilder();
        int depth = 0;
        for (String token = tokens.next(); depth > 0 || !token.equals(";"); token = tokens.next()) {
            if (token.equals(sought) && depth == 0) {
                throw tokens.refuse("the entry before " + sought + " has no semicolon. Add it.");
            }
            depth += token.equals("{") ? 1 : token.equals("}") ? -1 : 0;
            String expanded = token.startsWith("$") ? macros.value(token).orElse(token) : token;
            charge(expanded, tokens, sought);
            value.append(expanded).append(' ');
        }
        return value.toString();
    }

    private void charge(String added, Tokens tokens, String sought) {
        text += added.length() + 1;
        if (text > MAX_TEXT) {
            throw tokens.refuse("the entries before " + sought + " are too long. Move it to the top of the file.");
        }
    }

    /** The statement $name; copies the entries of a dictionary into the present one. */
    private void insertDictionary(String token, String sought, Tokens tokens) {
        Map<String, String> entries = macros.dictionary(token);
        entries.forEach((name, value) -> {
            charge(name, tokens, sought);
            macros.put(name, value);
        });
        if (macros.depth() == 0 && entries.containsKey(sought)) {
            Characters entry = Characters.of(sought + " " + entries.get(sought) + ";");
            push(
                    new FoamFile(tokens.place() + ", in " + Tokens.shown(token), entry, false),
                    sources.element().path());
        }
    }

    private void directive(String name) throws IOException {
        Tokens tokens = sources.element().file().tokens;
        switch (name) {
            case "#include" -> include(true);
            case "#includeIfPresent", "#sinclude" -> include(false);
            // What OpenFOAM's own files define stays unknown, and is refused if it is used.
            case "#includeEtc", "#sincludeEtc" -> tokens.next();
            case "#inputMode" -> {
                String mode = tokens.next();
                // These two keep the first of two entries. With "error", OpenFOAM itself accepts no second one.
                if (mode.equals("protect") || mode.equals("warn")) {
                    throw tokens.refuse(
                            Tokens.shown(name + " " + mode) + " needs OpenFOAM to evaluate it. " + WRITE_OUT);
                }
                macros.merge(!mode.equals("overwrite"));
            }
            default -> throw tokens.refuse(Tokens.shown(name) + " needs OpenFOAM to evaluate it. " + WRITE_OUT);
        }
    }

    private void include(boolean required) throws IOException {
        Tokens tokens = sources.element().file().tokens;
        String name = Tokens.unquoted(tokens.next());
        String inCase = name.replaceFirst("^(\\$FOAM_CASE|\\$\\{FOAM_CASE}|<case>)/", "")
                .replaceFirst("^<(constant|system)>", "$1");
        Optional<Path> found = Optional.empty();
        if (name.chars().allMatch(c -> c >= ' ')) {
            Path from = sources.element().path();
            found = FoamFile.find(inCase.equals(name) ? from.resolveSibling(name) : root.resolve(inCase));
        }
        if (found.isPresent()) {
            if (++includes > MAX_INCLUDES) {
                throw tokens.refuse("more than " + MAX_INCLUDES + " files are included. " + WRITE_OUT);
            }
            Path path = found.get();
            included.accept(path);
            push(new FoamFile(path.toString(), Characters.open(path, FoamFile::declaresBinary), true), path);
        } else if (required) {
            throw tokens.refuse("the included file " + Tokens.shown(name) + " is missing. Restore it.");
        }
    }

    private void push(FoamFile file, Path path) {
        Tokens from = sources.element().file().tokens;
        sources.push(new Source(file, path));
        if (sources.size() > MAX_DEPTH) {
            throw from.refuse("a macro or an included file refers to itself. " + WRITE_OUT);
        }
    }
}
