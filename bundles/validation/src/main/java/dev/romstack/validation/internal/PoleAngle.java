package dev.romstack.validation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;

/**
 * The angle ψ(w) = Σ arg(iw − λ) over stable poles λ, which grows from 0 to nπ/2, fastest across narrow resonances.
 *
 * <p>It is the natural scale for sampling. By the Bernstein–Szegő inequality for rational functions, a proper transfer
 * function with these poles and its peak at w* has gain(w) ≥ gain(w*) cos(ψ(w) − ψ(w*)), however light the damping.
 */
final class PoleAngle {
    /** An abscissa with its angle. */
    record Node(double w, double angle) {}

    private final double[] decay;
    private final double[] centre;

    /** Takes poles left of the imaginary axis, with both of each conjugate pair. */
    PoleAngle(List<Complex> poles) {
        decay = poles.stream().mapToDouble(pole -> -pole.re()).toArray();
        centre = poles.stream().mapToDouble(Complex::im).toArray();
    }

    /** Nodes from 0 to ∞ whose angles differ by at most the given step. */
    List<Node> grid(double step) {
        return refined(new double[] {0, Double.POSITIVE_INFINITY}, step, (low, high) -> false);
    }

    /** Nodes at the given abscissae, and more wherever their angles differ by over the step and that is not excused. */
    List<Node> refined(double[] abscissae, double step, BiPredicate<Double, Double> excused) {
        List<Node> nodes = new ArrayList<>(List.of(at(abscissae[0])));
        Arrays.stream(abscissae).skip(1).forEach(w -> extend(nodes, at(w), step, excused));
        return nodes;
    }

    private void extend(List<Node> nodes, Node end, double step, BiPredicate<Double, Double> excused) {
        Node start = nodes.get(nodes.size() - 1);
        if (end.angle - start.angle > step && isDivisible(start.w, end.w) && !excused.test(start.w, end.w)) {
            extend(nodes, between(start, end), step, excused);
            extend(nodes, end, step, excused);
        } else {
            nodes.add(end);
        }
    }

    /** A node at about the mean of the two angles. The interval must be divisible. */
    Node between(Node start, Node end) {
        double low = start.w;
        double high = end.w;
        while (true) {
            Node node = at(middle(low, high));
            double share = (node.angle - start.angle) / (end.angle - start.angle);
            if (share < 0.4) {
                low = node.w;
            } else {
                high = node.w;
            }
            if ((share >= 0.4 && share <= 0.6) || !isDivisible(low, high)) {
                return node;
            }
        }
    }

    /** Whether floating point has room for a middle. */
    static boolean isDivisible(double low, double high) {
        double middle = middle(low, high);
        return low < middle && middle < high;
    }

    /** A point inside an interval that may span many decades, start at 0 or end at ∞. */
    static double middle(double low, double high) {
        if (high == Double.POSITIVE_INFINITY) {
            return low == 0 ? 1 : 4 * low;
        }
        if (low == 0) {
            return high / 4;
        }
        return high > 2 * low ? Math.sqrt(low) * Math.sqrt(high) : low + (high - low) / 2;
    }

    /** Multiplies the factors and counts half turns, which is much cheaper than one arctangent for each pole. */
    Node at(double w) {
        if (w == Double.POSITIVE_INFINITY) {
            return new Node(w, decay.length * Math.PI / 2);
        }
        double re = 1;
        double im = 0;
        int halfTurns = 0;
        for (int k = 0; k < decay.length; k++) {
            double offset = w - centre[k];
            double scale = 1 / (decay[k] + Math.abs(offset));
            double x = decay[k] * scale;
            double y = offset * scale;
            double product = re * x - im * y;
            im = re * y + im * x;
            re = product;
            if (re < 0) {
                halfTurns += offset > 0 ? 1 : -1;
                re = -re;
                im = -im;
            }
            if (k % 512 == 511) { // A factor has a modulus of at least 1/√2.
                double modulus = Math.hypot(re, im);
                re /= modulus;
                im /= modulus;
            }
        }
        return new Node(w, halfTurns * Math.PI + Math.atan2(im, re));
    }
}
