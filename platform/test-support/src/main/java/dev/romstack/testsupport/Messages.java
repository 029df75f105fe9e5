package dev.romstack.testsupport;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.function.Executable;

/** Assertions on what users are told. */
public final class Messages {
    private Messages() {}

    public static void assertContains(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), () -> "expected \"" + part + "\" in: " + text);
        }
    }

    /** Asserts that the code throws this type, with all these parts in its message. */
    public static void assertFails(Class<? extends Throwable> type, Executable code, String... parts) {
        assertContains(String.valueOf(assertThrows(type, code).getMessage()), parts);
    }
}
