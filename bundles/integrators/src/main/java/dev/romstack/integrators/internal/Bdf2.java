package dev.romstack.integrators.internal;

/**
 * E (3 next − 4 x + previous) = 2 h g(τ + h, next). Each segment starts with a step of Alexander's two-stage diagonally
 * implicit method, which is L-stable and of order 2 as well, so that frequent breaks do not lower the order.
 */
final class Bdf2 implements FixedMethod {
    private static final double GAMMA = 1 - Math.sqrt(0.5);

    private final Newton starter;
    private final Newton newton;
    private final double[] previous;
    private final double[] base;

    Bdf2(Equation equation) {
        this.starter = new Newton(equation);
        this.newton = new Newton(equation);
        this.previous = new double[equation.order()];
        this.base = new double[equation.order()];
    }

    @Override
    public boolean step(double tau, double h, double[] x, double[] next) {
        System.arraycopy(x, 0, next, 0, x.length);
        boolean found = tau == 0 ? start(h, x, next) : proceed(tau, h, x, next);
        System.arraycopy(x, 0, previous, 0, x.length);
        return found;
    }

    @Override
    public void close() {
        starter.close();
        newton.close();
    }

    private boolean start(double h, double[] x, double[] next) {
        if (!starter.solve(GAMMA * h, 1 / (GAMMA * h), x, null, next)) {
            return false;
        }
        for (int i = 0; i < x.length; i++) {
            base[i] = x[i] + (1 - GAMMA) / GAMMA * (next[i] - x[i]);
        }
        return starter.solve(h, 1 / (GAMMA * h), base, null, next);
    }

    private boolean proceed(double tau, double h, double[] x, double[] next) {
        for (int i = 0; i < x.length; i++) {
            base[i] = x[i] + (x[i] - previous[i]) / 3;
        }
        return newton.solve(tau + h, 1.5 / h, base, null, next);
    }
}
