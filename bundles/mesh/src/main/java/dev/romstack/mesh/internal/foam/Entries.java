package dev.romstack.mesh.internal.foam;

import dev.romstack.mesh.internal.Characters;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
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

    /** By name, with a dot after each enclosing dictionary. */
    private final Map<String, String> macros = new HashMap<>();

    private int includes;
    private long text;

    /** The file stays the caller's to close. {@code root} is the case's folder. */
    Entries(FoamFile file, Path path, Path root, Consumer<Path> included) {
        this.root = root;
        this.included = included;
        sources.push(new Source(file, path));
    }

    /** Moves to the value of a top-level entry; false if there is none. */
    boolean seek(String keyword) throws IOException {
        Deque<String> scopes = new ArrayDeque<>();
        while (unexpanded().peek() != Characters.END) {
            Tokens tokens = unexpanded();
            String key = Tokens.unquoted(tokens.next());
            String scope = scopes.isEmpty() ? "" : scopes.element();
            if (key.equals(keyword) && scopes.isEmpty()) {
                return true;
            } else if (key.equals("FoamFile")) {
                sources.element().file().readHeader();
            } else if (key.startsWith("#")) {
                directive(key);
            } else if (key.equals("}")) {
                scopes.poll();
            } else if (tokens.accept('{')) {
                if (scopes.size() == MAX_DEPTH) {
                    throw tokens.refuse("dictionaries are nested more than " + MAX_DEPTH + " deep. Close them.");
                }
                scopes.push(scope + key + ".");
            } else if (!key.equals(";")) {
                macros.put(scope + key, value(tokens, scope, keyword));
            }
        }
        return false;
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
                String body = lookUp(token, "")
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
    private String value(Tokens tokens, String scope, String sought) throws IOException {
        StringBuilder value = new StringBuilder();
        int depth = 0;
        for (String token = tokens.next(); depth > 0 || !token.equals(";"); token = tokens.next()) {
            if (token.equals(sought) && depth == 0) {
                throw tokens.refuse("the entry before " + sought + " has no semicolon. Add it.");
            }
            depth += token.equals("{") ? 1 : token.equals("}") ? -1 : 0;
            String expanded = token.startsWith("$") ? lookUp(token, scope).orElse(token) : token;
            text += expanded.length() + 1;
            if (text > MAX_TEXT) {
                throw tokens.refuse("the entries before " + sought + " are too long. Move it to the top of the file.");
            }
            value.append(expanded).append(' ');
        }
        return value.toString();
    }

    /** Understands $a, ${a}, and the scoped $a.b, $a/b, $:a.b and $!a/b. */
    private Optional<String> lookUp(String token, String scope) {
        String name = token.replaceAll("[${}]", "").replace('/', '.');
        if (name.matches("[:!.].*")) {
            return name.startsWith("..") ? Optional.empty() : Optional.ofNullable(macros.get(name.substring(1)));
        }
        String prefix = scope;
        while (!prefix.isEmpty() && !macros.containsKey(prefix + name)) {
            prefix = prefix.substring(0, prefix.lastIndexOf('.', prefix.length() - 2) + 1);
        }
        return Optional.ofNullable(macros.get(prefix + name));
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
                if (mode.equals("protect")) {
                    throw tokens.refuse("'#inputMode protect' needs OpenFOAM to evaluate it. " + WRITE_OUT);
                }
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
