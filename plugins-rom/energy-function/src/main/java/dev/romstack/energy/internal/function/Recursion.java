package dev.romstack.energy.internal.function;

import dev.romstack.api.Context;
import dev.romstack.blas.Backend;
import dev.romstack.energy.internal.function.EnergyFunction.Kind;
import dev.romstack.energy.internal.tensor.Blocks;
import dev.romstack.energy.internal.tensor.Contraction;
import dev.romstack.energy.internal.tensor.Forms;
import dev.romstack.energy.internal.tensor.KroneckerSolver;
import dev.romstack.energy.internal.tensor.Products;
import dev.romstack.energy.internal.tensor.SparseTerm;
import dev.romstack.energy.internal.tensor.SymmetricTensor;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Riccati;
import dev.romstack.linalg.Schur;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * Solves for the coefficients degree by degree, after Corbin and Kramer, "Scalable computation of H∞ energy functions for
 * polynomial drift nonlinear systems". In the Schur basis of Acᵀ = (A + s B Bᵀ w₂)ᵀ, which is T there,
 *
 * <pre>Σₐ T ×ₐ wₖ = − Σ_{i+p=k+1} i wᵢ(Fₚ(z), z, …) − s/4 Σ_{i+j=k+2; i,j>2} i j (Bᵀwᵢ)·(Bᵀwⱼ).</pre>
 */
final class Recursion {
    /** On smaller matrices the threads of BLAS gain nothing, and on a busy machine they wait seconds for each other. */
    private static final int THREADED_ORDER = 300;

    private final Equation equation;
    private final Frame frame;
    private final Context context;
    private final SortedMap<Integer, SymmetricTensor> coefficients = new TreeMap<>();

    private Recursion(Equation equation, Frame frame, Blocks blocks, DenseMatrix quadratic, Context context) {
        this.equation = equation;
        this.frame = frame;
        this.context = context;
        coefficients.put(2, SymmetricTensor.of(blocks, quadratic));
    }

    static TiledEnergy solve(Equation equation, List<SparseTerm> terms, Context context) {
        if (equation.linear().order() >= THREADED_ORDER) {
            return solveAll(equation, terms, context);
        }
        List<TiledEnergy> solved = new ArrayList<>();
        Backend.runUnthreaded(() -> solved.add(solveAll(equation, terms, context)));
        return solved.get(0);
    }

    private static TiledEnergy solveAll(Equation equation, List<SparseTerm> terms, Context context) {
        Frame frame = Frame.of(equation.linear());
        int n = equation.linear().order();
        DenseMatrix quadratic;
        if (equation.kind() == Kind.FUTURE) {
            quadratic = Riccati.solve(frame.a(), frame.b(), frame.c(), equation.eta(), context)
                    .solution();
        } else {
            frame = PastFrame.of(frame, equation.eta(), context);
            quadratic = Dense.identity(n);
        }
        if (equation.topDegree() == 2) {
            return new Recursion(equation, frame, Blocks.of(n, 2, index -> false), quadratic, context).result();
        }
        context.progress("Finding the closed loop's Schur form", 0);
        DenseMatrix feedback = Dense.productTranspose(Dense.product(quadratic, frame.b()), frame.b());
        Schur schur = Schur.of(Dense.sum(Dense.transpose(frame.a()), equation.inputWeight(), feedback));
        KroneckerSolver solver = new KroneckerSolver(schur.t(), equation.topDegree());
        DenseMatrix rotated = Dense.transposeProduct(schur.q(), Dense.product(quadratic, schur.q()));
        Recursion recursion = new Recursion(equation, frame.rotated(schur.q()), solver.blocks(), rotated, context);
        equation.degrees().stream().skip(1).forEach(degree -> recursion.addDegree(degree, terms, solver));
        return recursion.result();
    }

    private TiledEnergy result() {
        return new TiledEnergy(equation, frame.s(equation.linear()), frame.p(), coefficients);
    }

    private void addDegree(int k, List<SparseTerm> terms, KroneckerSolver solver) {
        SymmetricTensor w = SymmetricTensor.zero(solver.blocks(), k);
        for (SparseTerm term : terms) {
            SymmetricTensor lower = coefficients.get(k + 1 - term.degree());
            if (lower != null) {
                Forms slopes = new Contraction(lower, columns(frame.p(), term.rows()));
                String task = "Degree " + k + ": adding the drift of degree " + term.degree();
                Products.add(w, -lower.degree(), slopes, term.substituted(frame.v(), w.blocks()), task, context);
            }
        }
        for (int i = 3, j = k - 1; i <= j && equation.inputWeight() != 0; i++, j--) {
            SymmetricTensor first = coefficients.get(i);
            SymmetricTensor second = coefficients.get(j);
            if (first != null && second != null) {
                double weight = -equation.inputWeight() * i * j / (i == j ? 4 : 2);
                String task = "Degree " + k + ": coupling degrees " + i + " and " + j;
                Products.add(
                        w,
                        weight,
                        new Contraction(first, frame.b()),
                        new Contraction(second, frame.b()),
                        task,
                        context);
            }
        }
        solver.solve(w, "Degree " + k + ": solving for the coefficients", context);
        coefficients.put(k, w);
    }

    private static DenseMatrix columns(DenseMatrix matrix, int[] chosen) {
        int n = matrix.numRows();
        DenseMatrix columns = new DenseMatrix(n, chosen.length);
        for (int j = 0; j < chosen.length; j++) {
            System.arraycopy(matrix.getData(), chosen[j] * n, columns.getData(), j * n, n);
        }
        return columns;
    }
}
