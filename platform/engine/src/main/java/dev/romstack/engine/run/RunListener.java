package dev.romstack.engine.run;

/** Follows a run as it goes. Calls may come from any thread. */
public interface RunListener {
    /** Ignores everything. Warnings still reach the result. */
    RunListener SILENT = new RunListener() {};

    default void progress(String task, double fraction) {}

    default void warning(String message) {}

    /** Whether the run should stop at its next report of progress. */
    default boolean isCancelled() {
        return false;
    }
}
