package dev.romstack.formats.internal;

import dev.romstack.api.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.zip.ZipException;

/**
 * A file, or one variable in it, as messages name it. All readers refuse through here, so that one fault reads the
 * same in every format.
 */
record Place(Path file, String variable) {
    private static final String COPY_AGAIN = "Save or copy the file again.";
    private static final int SHOWN_CHARACTERS = 80;

    /** Reading that may fail. */
    @FunctionalInterface
    interface Reading<T> {
        T run() throws IOException;
    }

    /** Reading that may fail, and returns nothing. */
    @FunctionalInterface
    interface Step {
        void run() throws IOException;
    }

    static Place of(Path file) {
        return new Place(file, "");
    }

    Place at(String name) {
        return new Place(file, name);
    }

    /** Text from a file, made short and safe for a terminal. */
    static String shown(String text) {
        String start = text.length() > SHOWN_CHARACTERS ? text.substring(0, SHOWN_CHARACTERS) + "..." : text;
        return start.replaceAll("\\p{Cc}", "?");
    }

    /** Takes whole sentences, the first starting in lower case: the cause, then the remedy. */
    InputException refuse(String sentences) {
        return new InputException(this + ": " + sentences);
    }

    InputException damaged(String cause) {
        return refuse("the file is damaged: " + cause + ". " + COPY_AGAIN);
    }

    InputException truncated() {
        return refuse("the file is truncated: it ends before its data do. " + COPY_AGAIN);
    }

    InputException complex() {
        return refuse(
                "the data are complex, but only real matrices are supported. If the imaginary parts are zero "
                        + "or rounding errors, save the real part; otherwise convert the model to real form, or stack real and imaginary parts of snapshots.");
    }

    /** Takes what the variable is instead, with its article: "a cell array". */
    InputException notNumeric(String kind) {
        return refuse("it is " + kind + ", not a matrix of numbers. Save it as a plain dense or sparse matrix.");
    }

    /** Runs a reader and turns every way in which input can fail into one message. */
    <T> T read(Reading<T> reading) {
        try {
            return reading.run();
        } catch (EOFException e) {
            throw causedBy(e, truncated());
        } catch (ZipException e) {
            throw causedBy(e, damaged("it cannot be unpacked (" + shown(String.valueOf(e.getMessage())) + ")"));
        } catch (IOException e) {
            throw causedBy(e, refuse("it cannot be read (" + e + "). Check the file and its permissions."));
        } catch (OutOfMemoryError e) {
            // Sizes are checked against the whole heap beforehand, but earlier variables may have taken their share.
            throw causedBy(
                    e,
                    refuse("it does not fit in the memory that is left. ROMSTACK_JAVA_OPTS=-Xmx... sets the limit."));
        }
    }

    void run(Step step) {
        read(() -> {
            step.run();
            return this;
        });
    }

    static InputException causedBy(Throwable cause, InputException refusal) {
        refusal.initCause(cause);
        return refusal;
    }

    @Override
    public String toString() {
        return variable.isEmpty() ? file.toString() : file + ", variable " + shown(variable);
    }
}
