package dev.romstack.validation.internal;

import dev.romstack.api.Analysis;
import dev.romstack.api.Analysis.Result;
import dev.romstack.api.Checkpoint;
import dev.romstack.api.Context;
import dev.romstack.api.ExactResponse;
import dev.romstack.api.FrequencyBand;
import dev.romstack.api.ImpulseResponses;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Memory;
import dev.romstack.api.Model;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.Plugin;
import java.util.Arrays;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** The frequency response of a model, from its matrices, its exact transfer function or its measured impulse response. */
@Component(service = Analysis.class, property = Plugin.ID + "=response")
public final class ResponseAnalysis implements Analysis<Model, ResponseOptions> {
    /** The copies of the response that exist while it is computed and written. */
    private static final int COPIES = 3;

    @Override
    public String summary() {
        return "The frequency response of a full or reduced model, or of a measured impulse response";
    }

    @Override
    public Class<ResponseOptions> optionsType() {
        return ResponseOptions.class;
    }

    @Override
    public Class<Model> structure() {
        return Model.class;
    }

    @Override
    public String fileName() {
        return "response.npz";
    }

    @Override
    public Result analyse(Model model, ResponseOptions options, Context context, Checkpoint checkpoint) {
        double[] hertz = options.frequencies();
        Optional<ImpulseResponses.Measured> measured =
                model.as(ImpulseResponses.class).flatMap(responses -> responses.as(ImpulseResponses.Measured.class));
        Optional<ExactResponse> exact = model.as(ExactResponse.class);
        Optional<LinearSystem> linear = model.as(LinearSystem.class);
        if (linear.isEmpty() && exact.isEmpty()) {
            ImpulseTransform transform = new ImpulseTransform(measured.orElseThrow(() -> new InputException(
                    "A frequency response needs a model with linear matrices, an exact transfer function or a measured"
                            + " impulse response, and this one has none. 'romstack describe' shows what it is; a model"
                            + " that is known by simulated impulse responses can be reduced by balanced-pod first.")));
            double[] chosen = hertz.length > 0 ? hertz : transform.ownFrequencies();
            requireRoom(chosen.length, measured.get().outputs(), measured.get().inputs());
            return new ResponseTable(chosen, transform.at(chosen, context))
                    .result("the Fourier transform of the measured impulse response");
        }
        if (hertz.length == 0) {
            throw new InputException("Say at which frequencies: give --at HZ,HZ,... or --band LO:HI.");
        }
        if (exact.isPresent()) {
            requireRoom(hertz.length, exact.get().outputs(), exact.get().inputs());
            Complex[] points = Arrays.stream(hertz)
                    .mapToObj(each -> new Complex(0, Hertz.toAngular(each)))
                    .toArray(Complex[]::new);
            Response[] responses = new ExactMeter(exact.get(), FrequencyBand.ALL, context).at(points);
            return new ResponseTable(hertz, responses).result("the exact transfer function of the model's equation");
        }
        if (model.as(NonlinearSystem.class).isPresent()) {
            context.warn("The model is nonlinear, and this is the response of its linear part alone.");
        }
        requireRoom(hertz.length, linear.get().outputs(), linear.get().inputs());
        return new ResponseSweep(linear.get(), context)
                .at(hertz, options.band().isPresent())
                .result("the model's matrices");
    }

    private static void requireRoom(int frequencies, int outputs, int inputs) {
        double numbers = 2.0 * frequencies * outputs * inputs;
        String what = "The response of " + (long) outputs * inputs + " channels at " + frequencies + " frequencies";
        String remedy = "Ask for fewer frequencies.";
        if (numbers > Integer.MAX_VALUE / 2.0) {
            throw new InputException(what + " does not fit one array. " + remedy);
        }
        Memory.require(COPIES * Double.BYTES * numbers, what, remedy);
    }
}
