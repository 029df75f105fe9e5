package dev.romstack.rbf.internal;

import dev.romstack.api.Closure;
import dev.romstack.api.ClosureTrainer;
import dev.romstack.api.Context;
import dev.romstack.api.Memory;
import dev.romstack.api.Plugin;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.report.Chart;
import dev.romstack.blas.Backend;
import dev.romstack.learning.Examples;
import dev.romstack.learning.Ridge;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import org.osgi.service.component.annotations.Component;

/** Fits a smoothing spline on a limited number of well-spread centres, by least squares over all samples. */
@Component(service = ClosureTrainer.class, property = Plugin.ID + "=rbf")
public final class RbfTrainer implements ClosureTrainer<RbfOptions> {
    private static final String TASK = "Fitting radial basis functions";
    private static final double UNVALIDATED_SMOOTHING = 1e-10;
    private static final double[] SMOOTHINGS = IntStream.rangeClosed(-24, 4)
            .mapToDouble(k -> Math.pow(10, k / 2.0))
            .toArray();

    @Override
    public String summary() {
        return "Radial basis functions with a linear tail: thin-plate splines and other kernels";
    }

    @Override
    public Class<RbfOptions> optionsType() {
        return RbfOptions.class;
    }

    @Override
    public Closure train(List<Sequence> sequences, RbfOptions options, Context context) {
        if (options.centres().isPresent() && options.smoothing().isPresent()) {
            context.noEffect(options, "preset", "centres and smoothing are given, which are all that it supplies");
        }
        // The matrices are small: threads would spend longer waiting for each other than computing.
        List<Closure> result = new ArrayList<>();
        Backend.runUnthreaded(() -> result.add(fit(sequences, options, context)));
        return result.get(0);
    }

    private static Closure fit(List<Sequence> sequences, RbfOptions options, Context context) {
        context.progress(TASK, 0);
        Examples examples = new Examples(sequences, options.heldBack(), context);
        DenseMatrix features = examples.features();
        int samples = features.numColumns();
        double regressors = Math.min(options.mostCentres(), samples) + features.numRows();
        Memory.require(
                64 * regressors * (samples + regressors),
                "Fitting radial basis functions to " + samples + " samples",
                "Lower centres.");

        double smoothing = options.fixedSmoothing().orElse(UNVALIDATED_SMOOTHING);
        List<Chart> charts = List.of();
        if (examples.validation().length > 0) {
            DenseMatrix x = Examples.columns(features, examples.training());
            DenseMatrix y = Examples.columns(examples.targets(), examples.training());
            SplineBasis basis = basis(x, options);
            context.progress(TASK, 0.2);
            DenseMatrix seen = basis.regressors(x);
            Ridge ridge = new Ridge(seen, y);
            double[] errors = ridge.errors(
                    SMOOTHINGS,
                    basis.regressors(Examples.columns(features, examples.validation())),
                    Examples.columns(examples.targets(), examples.validation()));
            smoothing = options.fixedSmoothing().orElse(Ridge.choose(SMOOTHINGS, errors));
            charts = List.of(chart(ridge.errors(SMOOTHINGS, seen, y), errors, smoothing));
        }
        context.progress(TASK, 0.5);
        SplineBasis basis = basis(features, options);
        context.progress(TASK, 0.7);
        Spline spline = basis.spline(new Ridge(basis.regressors(features), examples.targets()).fit(smoothing));
        context.progress(TASK, 1);
        return new RbfClosure(examples.featureScaling(), examples.targetScaling(), spline, charts);
    }

    @Override
    public Closure restore(Dataset stored) {
        return RbfClosure.restore(stored);
    }

    private static SplineBasis basis(DenseMatrix samples, RbfOptions options) {
        double radius = options.radius().orElse(Math.sqrt(samples.numRows()));
        return new SplineBasis(Centres.spreadOver(samples, options.mostCentres(), options.kernel(), radius));
    }

    private static Chart chart(double[] training, double[] validation, double smoothing) {
        return new Chart(
                "Smoothing of the rbf closure",
                String.format(Locale.ROOT, "The final fit uses all samples, with smoothing %.1e.", smoothing),
                new Chart.Axis("smoothing", true),
                new Chart.Axis("RMS error / deviation of the targets", true),
                List.of(
                        new Chart.Series("training", "", Chart.Style.LINE, SMOOTHINGS.clone(), training),
                        new Chart.Series("validation", "", Chart.Style.DASHED, SMOOTHINGS.clone(), validation)));
    }
}
