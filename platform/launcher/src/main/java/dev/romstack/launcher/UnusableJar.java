package dev.romstack.launcher;

/** Why a jar cannot be put into service, in words for its author. */
final class UnusableJar extends Exception {
    UnusableJar(String reason) {
        super(reason);
    }

    UnusableJar(String reason, Throwable cause) {
        super(reason, cause);
    }
}
