package dev.romstack.mesh.internal.element;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The triangle (0, 0), (1, 0), (0, 1) in (r, s): its shape functions, and Dunavant's quadrature rule of degree 8. The
 * tables have a row for each point of the rule.
 */
final class Reference {
    /** r, s and the share of the area. */
    private static final double[][] RULE = Stream.of(
                    new double[][] {{1.0 / 3, 1.0 / 3, 0.14431560767778717}},
                    rotations(0.4592925882927232, 0.4592925882927232, 0.09509163426728462),
                    rotations(0.1705693077517602, 0.1705693077517602, 0.10321737053471824),
                    rotations(0.05054722831703098, 0.05054722831703098, 0.03245849762319808),
                    rotations(0.008394777409957605, 0.2631128296346381, 0.027230314174434993),
                    rotations(0.2631128296346381, 0.008394777409957605, 0.027230314174434993))
            .flatMap(Arrays::stream)
            .toArray(double[][]::new);

    static final int POINTS = RULE.length;
    static final double[][] LINEAR = table(Reference::linear);
    static final double[][] QUADRATIC = table(Reference::quadratic);
    static final double[][] SLOPE_R =
            table((r, s) -> new double[] {4 * (r + s) - 3, 4 * r - 1, 0, 4 * (1 - 2 * r - s), 4 * s, -4 * s});
    static final double[][] SLOPE_S =
            table((r, s) -> new double[] {4 * (r + s) - 3, 0, 4 * s - 1, -4 * r, 4 * r, 4 * (1 - r - 2 * s)});

    private interface Shapes {
        double[] at(double r, double s);
    }

    private Reference() {}

    static double r(int point) {
        return RULE[point][0];
    }

    static double s(int point) {
        return RULE[point][1];
    }

    static double weight(int point) {
        return RULE[point][2] / 2;
    }

    static double[] linear(double r, double s) {
        return new double[] {1 - r - s, r, s};
    }

    static double[] quadratic(double r, double s) {
        double rest = 1 - r - s;
        return new double[] {
            rest * (2 * rest - 1), r * (2 * r - 1), s * (2 * s - 1), 4 * rest * r, 4 * r * s, 4 * s * rest
        };
    }

    private static double[][] rotations(double r, double s, double share) {
        return new double[][] {{r, s, share}, {s, 1 - r - s, share}, {1 - r - s, r, share}};
    }

    private static double[][] table(Shapes shapes) {
        return Arrays.stream(RULE).map(point -> shapes.at(point[0], point[1])).toArray(double[][]::new);
    }
}
