package dev.romstack.integrators.internal;

/** E (next − x) = h (g(τ, x) + g(τ + h, next)) / 2. */
final class Trapezoid implements FixedMethod {
    private final Equation equation;
    private final Newton newton;
    private final double[] slope;

    Trapezoid(Equation equation) {
        this.equation = equation;
        this.newton = new Newton(equation);
        this.slope = new double[equation.order()];
    }

    @Override
    public boolean step(double tau, double h, double[] x, double[] next) {
        equation.evaluate(tau, x, slope);
        System.arraycopy(x, 0, next, 0, x.length);
        return newton.solve(tau + h, 2 / h, x, slope, next);
    }

    @Override
    public void close() {
        newton.close();
    }
}
