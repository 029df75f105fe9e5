package dev.romstack.api.report;

/**
 * A field on a rectangle, sampled on square pixels.
 *
 * @param caption how to read it, or empty
 * @param width the number of pixels in a row
 * @param values row by row from the top; NaN outside the domain
 */
@SuppressWarnings("ArrayRecordComponent") // Shared for drawing, never compared.
public record Picture(String title, String caption, int width, float[] values) {
    public Picture {
        if (width < 1 || values.length == 0 || values.length % width != 0) {
            throw new IllegalArgumentException(values.length + " values do not fill rows of " + width + " pixels");
        }
    }
}
