package dev.romstack.energy.internal.analysis;

/** What the report calls the evaluated states. */
enum StateNames {
    INITIAL_STATE,
    ROWS;

    /** The index counts from 0. */
    String of(int index) {
        return this == ROWS ? "state " + (index + 1) : "x0";
    }
}
