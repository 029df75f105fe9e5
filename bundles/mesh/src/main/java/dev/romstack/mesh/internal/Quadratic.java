package dev.romstack.mesh.internal;

/** A quadratic in (r, s) on the triangle (0, 0), (1, 0), (0, 1), given by its values at the six nodes. */
public final class Quadratic {
    private double constant;
    private double linearR;
    private double linearS;
    private double squareR;
    private double mixed;
    private double squareS;

    /** Takes {@code values[stride × node + offset]} at the triangle's nodes. */
    public void fit(Triangulation mesh, int triangle, double[] values, int stride, int offset) {
        int first = 6 * triangle;
        constant = values[stride * mesh.nodes[first] + offset];
        // Differences do not cancel, however far away the mesh lies.
        double cornerR = values[stride * mesh.nodes[first + 1] + offset] - constant;
        double cornerS = values[stride * mesh.nodes[first + 2] + offset] - constant;
        double middleR = values[stride * mesh.nodes[first + 3] + offset] - constant;
        double opposite = values[stride * mesh.nodes[first + 4] + offset] - constant;
        double middleS = values[stride * mesh.nodes[first + 5] + offset] - constant;
        linearR = 4 * middleR - cornerR;
        linearS = 4 * middleS - cornerS;
        squareR = cornerR - linearR;
        squareS = cornerS - linearS;
        mixed = 4 * (opposite - middleR - middleS);
    }

    public double at(double r, double s) {
        return constant + r * (linearR + r * squareR + s * mixed) + s * (linearS + s * squareS);
    }

    public double slopeR(double r, double s) {
        return linearR + 2 * r * squareR + s * mixed;
    }

    public double slopeS(double r, double s) {
        return linearS + 2 * s * squareS + r * mixed;
    }

    /** The determinant of ∂(x, y) / ∂(r, s). */
    public static double jacobian(Quadratic x, Quadratic y, double r, double s) {
        return x.slopeR(r, s) * y.slopeS(r, s) - x.slopeS(r, s) * y.slopeR(r, s);
    }
}
