package dev.romstack.api;

/** The options of a service that has none. */
public record NoOptions() {}
