package dev.romstack.validation.internal;

import dev.romstack.api.LinearSolver;
import dev.romstack.api.LinearSystem;
import dev.romstack.linalg.Dense;
import no.uib.cipr.matrix.DenseMatrix;

/** G(s) = D − C (A − s E)⁻¹ B, at the cost of one sparse factorisation a point. */
final class SparseResponse {
    private final LinearSystem system;
    private final LinearSolver.Pencil pencil;

    SparseResponse(LinearSystem system, LinearSolver solver) {
        this.system = system;
        pencil = solver.analyse(system);
    }

    Response at(Complex point) {
        DenseMatrix re = Dense.scaled(-1, system.b());
        DenseMatrix im = new DenseMatrix(system.order(), system.inputs());
        if (point.im() == 0) {
            try (LinearSolver.Factors factors = pencil.factor(-point.re())) {
                factors.solve(re);
            }
        } else {
            try (LinearSolver.ComplexFactors factors = pencil.factor(-point.re(), -point.im())) {
                factors.solve(re, im);
            }
        }
        return new Response(Dense.sum(system.d(), 1, Dense.product(system.c(), re)), Dense.product(system.c(), im));
    }
}
