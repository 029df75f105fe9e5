package dev.romstack.integrators.internal;

import java.util.Arrays;

/** Steps of {@link Rodas5P}: L-stable, with one factorisation a step and no iteration. */
final class Rosenbrock implements AdaptiveMethod {
    private final Equation equation;
    private final StepMatrix matrix;
    private final Tolerances.Response response;
    private final GrowingModes growingModes;
    private final InputRate inputRate;
    private final double[][] k;
    private final double[][] dense;
    private final double[] stage;
    private final double[] coupling;
    private final double[] defect;
    private double step;
    private boolean atEquilibrium;
    private boolean hasDenseOutput;

    Rosenbrock(Equation equation) {
        int n = equation.order();
        this.equation = equation;
        this.matrix = new StepMatrix(equation);
        this.response = matrix::solve;
        this.growingModes = new GrowingModes(equation, matrix);
        this.inputRate = new InputRate(equation);
        this.k = new double[Rodas5P.STAGES][n];
        this.dense = new double[Rodas5P.H.length][n];
        this.stage = new double[n];
        this.coupling = new double[n];
        this.defect = new double[n];
    }

    @Override
    public double attempt(double tau, double h, double[] x, double[] next) {
        step = h;
        hasDenseOutput = false;
        if (!matrix.factor(1 / (Rodas5P.GAMMA * h), tau, x)) {
            return Double.POSITIVE_INFINITY;
        }
        inputRate.estimate(tau, h);
        for (int s = 0; s < Rodas5P.STAGES; s++) {
            System.arraycopy(x, 0, stage, 0, x.length);
            Arrays.fill(coupling, 0);
            for (int j = 0; j < s; j++) {
                addStage(k[j], Rodas5P.A[s][j], Rodas5P.C[s][j] / h);
            }
            equation.evaluate(tau + Rodas5P.NODES[s] * h, stage, k[s]);
            equation.problem().addMassTimes(coupling, k[s]);
            inputRate.addForcing(Rodas5P.D[s] * h, x, k[s]);
            if (!Double.isFinite(Equation.size(k[s]))) {
                // Linear solvers may refuse such a right-hand side, but a shorter step may well avoid it.
                return Double.POSITIVE_INFINITY;
            }
            matrix.solve(k[s]);
        }
        double[] error = k[Rodas5P.STAGES - 1];
        for (int i = 0; i < x.length; i++) {
            next[i] = stage[i] + error[i];
        }
        double measured = equation.tolerances().judge(tau, h, error, x, next, response);
        // An exact equilibrium has nothing to grow from.
        atEquilibrium = measured == 0 && Arrays.equals(x, next);
        if (measured <= 1 && !atEquilibrium) {
            growingModes.inspect(tau, h, 1 / (Rodas5P.GAMMA * h), next);
        }
        return measured;
    }

    @Override
    public void interpolate(double theta, double[] x, double[] next, double[] state) {
        prepareDenseOutput();
        for (int i = 0; i < x.length; i++) {
            double bend = dense[0][i] + theta * (dense[1][i] + theta * dense[2][i]);
            state[i] = (1 - theta) * x[i] + theta * (next[i] + (1 - theta) * bend);
        }
    }

    /**
     * Stiff states land on their slow path however long the step, so its end says nothing about its inside. The defect
     * g − E x' of the dense output does: solving with the step's matrix turns it into an error.
     */
    @Override
    public double interpolationError(double theta, double tau, double[] x, double[] next) {
        interpolate(theta, x, next, stage);
        for (int i = 0; i < x.length; i++) {
            double bend = dense[0][i] + theta * (dense[1][i] + theta * dense[2][i]);
            double bendRate = dense[1][i] + 2 * theta * dense[2][i];
            coupling[i] = -(next[i] - x[i] + (1 - 2 * theta) * bend + theta * (1 - theta) * bendRate) / step;
        }
        equation.evaluate(tau + theta * step, stage, defect);
        equation.problem().addMassTimes(coupling, defect);
        if (!Double.isFinite(Equation.size(defect))) {
            return Double.POSITIVE_INFINITY;
        }
        matrix.solve(defect);
        return equation.tolerances().measure(defect, x, next);
    }

    @Override
    public void accept(double tau, double h) {}

    @Override
    public double longestStep() {
        return atEquilibrium ? Double.POSITIVE_INFINITY : growingModes.longestStep();
    }

    @Override
    public boolean prefersEqualSteps() {
        return equation.isLinear();
    }

    @Override
    public void close() {
        matrix.close();
    }

    private void addStage(double[] increment, double a, double c) {
        for (int i = 0; i < increment.length; i++) {
            stage[i] += a * increment[i];
            coupling[i] += c * increment[i];
        }
    }

    private void prepareDenseOutput() {
        if (hasDenseOutput) {
            return;
        }
        hasDenseOutput = true;
        for (int r = 0; r < dense.length; r++) {
            double[] sum = dense[r];
            Arrays.fill(sum, 0);
            for (int j = 0; j < Rodas5P.STAGES; j++) {
                double weight = Rodas5P.H[r][j];
                double[] increment = k[j];
                for (int i = 0; i < sum.length; i++) {
                    sum[i] += weight * increment[i];
                }
            }
        }
    }
}
