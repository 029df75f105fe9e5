package dev.romstack.cablemass.internal;

import dev.romstack.api.Energy;
import dev.romstack.api.Model;
import dev.romstack.api.io.Variable;
import java.util.List;
import java.util.Optional;

/** The cable's equations, with whatever structures they offer, and its energy. */
record Cable(Model equations, CableMassOptions options) implements Energy {
    @Override
    public int order() {
        return equations.order();
    }

    @Override
    public <S extends Model> Optional<S> as(Class<S> structure) {
        return Energy.super.as(structure).or(() -> equations.as(structure));
    }

    @Override
    public List<Variable> variables() {
        return equations.variables();
    }

    /** Kinetic plus potential energy of cable, masses and springs; the cable's velocity by the trapezoid rule. */
    @Override
    public double energy(double[] state) {
        int n = options.nodes();
        double h = options.spacing();
        double twice = 0;
        for (int left = 0; left < n - 1; left++) {
            twice += h / 2 * (square(state[n + left]) + square(state[n + left + 1]));
            twice += square(options.beta() * (state[left + 1] - state[left])) / h;
        }
        twice += options.m0() * square(state[n]) + options.ml() * square(state[2 * n - 1]);
        twice += options.k0().orElseThrow() * square(state[0]) + options.kl().orElseThrow() * square(state[n - 1]);
        return twice / 2 + options.k3() * square(square(state[n - 1])) / 4;
    }

    private static double square(double value) {
        return value * value;
    }
}
