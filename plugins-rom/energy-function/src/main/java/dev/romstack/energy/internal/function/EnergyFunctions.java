package dev.romstack.energy.internal.function;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.NumericalException;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.io.Dataset;
import dev.romstack.energy.internal.function.EnergyFunction.Kind;
import dev.romstack.energy.internal.tensor.SparseTerm;
import dev.romstack.linalg.Dense;
import java.util.List;
import java.util.Locale;

/** Computes and restores energy functions. Whatever it returns has been checked against its equation. */
public final class EnergyFunctions {
    /** Only a model of one state comes near it before memory runs out. */
    static final int MAX_DEGREE = 200;

    private static final double WARNING_RESIDUAL = 1e-8;
    private static final double MAX_RESIDUAL = 1e-5;

    private EnergyFunctions() {}

    /**
     * Computes an energy up to a degree, for η = 1 − 1/γ².
     *
     * @throws InputException if the model, η or the degree is unsuitable, or the result would not fit in memory
     * @throws NumericalException if the energy does not exist for this η, or double precision cannot resolve it
     */
    public static EnergyFunction compute(PolynomialSystem model, Kind kind, double eta, int degree, Context context) {
        requireSuitable(model.linearPart());
        if (!(eta <= 1) || Double.isInfinite(eta)) {
            throw new InputException("eta is " + eta + ", but as 1 - 1/gamma^2 it must be finite and at most 1.");
        }
        if (degree < 2 || degree > MAX_DEGREE) {
            throw new InputException("The degree is " + degree + ", but it must be from 2 to " + MAX_DEGREE + ".");
        }
        Equation equation = new Equation(model, kind, eta, degree);
        Footprint.require(equation);
        List<SparseTerm> terms = equation.driftTerms();
        Footprint.require(equation, terms);
        warnOfFeedthrough(model, context);
        TiledEnergy energy = Recursion.solve(equation, terms, context);
        judge(ResidualCheck.of(energy, terms, context), kind, context);
        return energy;
    }

    /**
     * Restores an energy from its {@link EnergyFunction#variables}.
     *
     * @throws InputException if they are damaged or were made for another model
     */
    public static EnergyFunction restore(Dataset saved, PolynomialSystem model, Context context) {
        requireSuitable(model.linearPart());
        TiledEnergy energy = EnergyFile.read(saved, model, context);
        ResidualCheck.Worst worst = ResidualCheck.of(energy, energy.equation().driftTerms(), context);
        if (worst.residual() > MAX_RESIDUAL) {
            throw EnergyFile.damaged("its coefficients of degree " + worst.degree() + " do not solve their equation");
        }
        judge(worst, energy.kind(), context);
        warnOfFeedthrough(model, context);
        return energy;
    }

    /**
     * The model as a polynomial system, which a linear one is too.
     *
     * @throws InputException if it is neither, or is in discrete time
     */
    public static PolynomialSystem polynomial(Model model) {
        PolynomialSystem polynomial = model.as(PolynomialSystem.class)
                .or(() -> model.as(LinearSystem.class)
                        .filter(linear -> model.as(NonlinearSystem.class).isEmpty())
                        .map(linear -> PolynomialSystem.builder(linear).build()))
                .orElseThrow(() -> new InputException("Energy functions need a linear or polynomial model, but this is "
                        + "neither. Give the Taylor expansion of its drift as the terms F2, F3, ..."));
        requireSuitable(polynomial.linearPart());
        return polynomial;
    }

    private static void requireSuitable(LinearSystem linear) {
        if (linear.sampleTime().isPresent()) {
            throw new InputException(
                    "Energy functions need a model in continuous time, but this one has the sample time "
                            + linear.sampleTime().getAsDouble()
                            + ". Use the continuous model that it was sampled from.");
        }
        if (linear.order() == 0) {
            throw new InputException("Energy functions need a model with states, but this one is a static gain.");
        }
    }

    private static void warnOfFeedthrough(PolynomialSystem model, Context context) {
        if (Dense.norm(Dense.copyOf(model.linearPart().d())) != 0) {
            context.warn(
                    "The model's feedthrough D is not zero, and is ignored: the energy is that of the output y = C x.");
        }
    }

    private static void judge(ResidualCheck.Worst worst, Kind kind, Context context) {
        if (Double.isInfinite(worst.residual())) {
            throw new NumericalException("The energy's coefficients of degree " + worst.degree()
                    + " overflow double precision. Choose a lower degree, or rescale the model's states and outputs.");
        }
        String message = String.format(
                Locale.ROOT,
                "The energy's coefficients of degree %d solve their equation only to a relative residual of %.1e, so they are inaccurate. %s",
                worst.degree(),
                worst.residual(),
                kind == Kind.PAST ? PastFrame.REMEDY : "Check for a nearly singular E, and for an eta near its limit.");
        if (worst.residual() > MAX_RESIDUAL) {
            throw new NumericalException(message);
        }
        if (worst.residual() > WARNING_RESIDUAL) {
            context.warn(message);
        }
    }
}
