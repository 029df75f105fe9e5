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
        fit(
                values[stride * mesh.nodes[first] + offset],
                values[stride * mesh.nodes[first + 1] + offset],
                values[stride * mesh.nodes[first + 2] + offset],
                values[stride * mesh.nodes[first + 3] + offset],
                values[stride * mesh.nodes[first + 4] + offset],
                values[stride * mesh.nodes[first + 5] + offset]);
    }

    /** Takes the determinant of ∂(x, y) / ∂(r, s), which is quadratic too. */
    public void fitJacobian(Quadratic x, Quadratic y) {
        fit(
                jacobian(x, y, 0, 0),
                jacobian(x, y, 1, 0),
                jacobian(x, y, 0, 1),
                jacobian(x, y, 0.5, 0),
                jacobian(x, y, 0.5, 0.5),
                jacobian(x, y, 0, 0.5));
    }

    /** The minimum on the triangle. It lies on an edge, or where the gradient vanishes. */
    public double least() {
        double least = Math.min(leastAlong(0, 0, 1, 0), Math.min(leastAlong(1, 0, -1, 1), leastAlong(0, 0, 0, 1)));
        double determinant = 4 * squareR * squareS - mixed * mixed;
        double r = (mixed * linearS - 2 * squareS * linearR) / determinant;
        double s = (mixed * linearR - 2 * squareR * linearS) / determinant;
        return r > 0 && s > 0 && r + s < 1 ? Math.min(least, at(r, s)) : least;
    }

    private double leastAlong(double r, double s, double stepR, double stepS) {
        double slope = stepR * slopeR(r, s) + stepS * slopeS(r, s);
        double bend = stepR * stepR * squareR + stepR * stepS * mixed + stepS * stepS * squareS;
        double share = bend > 0 ? Math.max(0, Math.min(1, -slope / (2 * bend))) : 1;
        return Math.min(at(r, s), at(r + share * stepR, s + share * stepS));
    }

    private void fit(double at0, double at1, double at2, double at01, double at12, double at20) {
        constant = at0;
        // Differences do not cancel, however far away the mesh lies.
        double cornerR = at1 - at0;
        double cornerS = at2 - at0;
        double middleR = at01 - at0;
        double opposite = at12 - at0;
        double middleS = at20 - at0;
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
