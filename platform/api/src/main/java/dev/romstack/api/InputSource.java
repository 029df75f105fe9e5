package dev.romstack.api;

import java.nio.file.Path;

/**
 * The type of an option that gives a simulation's input. Pass its values to {@link Context#experiment}.
 *
 * @param text an expression in t, or the path of a table
 * @param base the folder against which that path resolves
 */
public record InputSource(String text, Path base) {}
