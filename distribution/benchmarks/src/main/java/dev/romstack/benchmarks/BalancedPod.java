package dev.romstack.benchmarks;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Balanced POD of a large sparse model: how much of the whole process is spent in the model's solver. */
final class BalancedPod implements Benchmark {
    private static final double LEAST_SHARE = 0.7;

    @Override
    public String name() {
        return "balanced-pod";
    }

    @Override
    public List<Row> run(Path folder) throws IOException {
        JsonObject reference = rom(reduce(folder, "balanced-truncation", 1));
        Timed ours = reduce(folder, "balanced-pod", 3);
        JsonObject rom = rom(ours);
        for (int k = 0; k < 10; k++) {
            if (!(Math.abs(value(rom, k) / value(reference, k) - 1) < 1e-3)) {
                throw new IllegalStateException("singular value " + (k + 1) + " is not that of balanced truncation");
            }
        }
        double solver = rom.get("solver_seconds").getAsDouble();
        String model = "balanced POD, n = 250 500, ";
        return List.of(
                new Row(
                        model + "share of the time in the model's solver",
                        String.format(
                                Locale.ROOT,
                                "%.0f%% (%.1f s of %.1f s)",
                                100 * solver / ours.seconds(),
                                solver,
                                ours.seconds()),
                        String.format(Locale.ROOT, "at least %.0f%%", 100 * LEAST_SHARE),
                        solver >= LEAST_SHARE * ours.seconds()),
                Row.atMost(model + "peak resident memory", ours.gigabytes(), 6, "GB"));
    }

    private static Timed reduce(Path folder, String method, int runs) throws IOException {
        return Timed.median(
                runs,
                folder,
                Timed.ROMSTACK,
                "reduce",
                "convection-diffusion-2d",
                "--set=model.nodes=502",
                "--method=" + method,
                "--order=10",
                "--set=validate.enabled=false",
                "--out=out",
                "--json");
    }

    private static JsonObject rom(Timed run) {
        return JsonParser.parseString(run.out())
                .getAsJsonObject()
                .getAsJsonArray("roms")
                .get(0)
                .getAsJsonObject();
    }

    private static double value(JsonObject rom, int index) {
        return rom.getAsJsonArray("singular_values").get(index).getAsDouble();
    }
}
