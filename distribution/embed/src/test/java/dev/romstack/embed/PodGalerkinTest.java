package dev.romstack.embed;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.Input;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.embed.pendulums.Pendulums;
import dev.romstack.engine.Engine;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.run.RunListener;
import dev.romstack.engine.run.StepCache;
import dev.romstack.engine.study.StudyReader;
import dev.romstack.launcher.Platform;
import dev.romstack.testsupport.Checkout;
import dev.romstack.testsupport.ProbeJar;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The reducer pod with the engine around it: validation, discrete time, and stored DEIM models. */
@Timeout(300)
class PodGalerkinTest {
    private static final Input SINE = (t, u) -> u[0] = Math.sin(t);
    private static final double[] TIMES = {0, 1, 2, 5, 9};

    @TempDir
    Path folder;

    /** An object of the host program, which no plugin can make again. */
    private record OwnModel(Model inner) implements Model {
        @Override
        public int order() {
            return inner.order();
        }

        @Override
        public <S extends Model> Optional<S> as(Class<S> structure) {
            return structure == Model.class ? Optional.of(structure.cast(this)) : inner.as(structure);
        }
    }

    @Test
    void aStoredDeimModelIsRebuiltOnAnotherPlatformOrRefused() throws IOException {
        Path jars = folder.resolve("jars");
        pendulums().writeTo(jars.resolve("pendulums.jar"));
        Path study = Files.writeString(folder.resolve("study.toml"), """
                [model]
                use = "pendulums"
                count = 12
                weight = 0.7
                [[reduce]]
                use = "pod"
                order = 4
                input = "square(t)"
                end = 10
                [validate]
                enabled = false
                """);
        try (Platform platform = Platform.ofClassPath()) {
            platform.watch(jars);
            try (Lease lease = platform.lease()) {
                Engine.run(
                        StudyReader.read(study),
                        Optional.of(folder.resolve("out")),
                        lease,
                        RunListener.SILENT,
                        StepCache.NONE);
            }
        }
        String stored = folder.resolve("out/rom.npz").toString();
        try (Romstack romstack = Romstack.start(jars)) {
            Model full = romstack.load("pendulums", Map.of("model.count", 12, "model.weight", 0.7));
            Map<String, Object> same =
                    Map.of("reduce.order", 4, "reduce.input", "square(t)", "reduce.end", 10, "validate.enabled", false);
            Model inMemory =
                    romstack.reduce(full, "pod", same, folder.resolve("by-id")).model();
            romstack.reduce(new OwnModel(full), "pod", same, folder.resolve("memory"));
            double[][] expected = romstack.simulate(inMemory, SINE, TIMES);
            double[][] actual = romstack.simulate(romstack.load(stored, Map.of()), SINE, TIMES);
            double[][] reloaded = romstack.simulate(
                    romstack.load(folder.resolve("by-id/rom.npz").toString(), Map.of()), SINE, TIMES);
            for (int i = 0; i < TIMES.length; i++) {
                assertArrayEquals(expected[i], actual[i], 1e-10);
                assertArrayEquals(expected[i], reloaded[i], 1e-10);
            }
            assertFails(
                    InputException.class,
                    () -> romstack.load(stored, Map.of("model.use", "state-space")),
                    "only the linear part");
            assertFails(
                    InputException.class,
                    () -> romstack.load(folder.resolve("memory/rom.npz").toString(), Map.of()),
                    "object in memory");
            assertContains(Files.readString(folder.resolve("memory/result.json")), "romstack cannot load");
        }
        try (Romstack romstack = Romstack.start()) {
            assertFails(InputException.class, () -> romstack.load(stored, Map.of()), "pendulums", "is not installed");
        }
    }

    @Test
    void aDeimModelOfTheFirstReleaseStillFollowsItsFullModel() throws IOException {
        pendulums().writeTo(folder.resolve("pendulums.jar"));
        Path fixture = Checkout.root().resolve("distribution/it/src/test/resources/stored/deim-format-1.npz");
        try (Romstack romstack = Romstack.start(folder)) {
            Model full = romstack.load("pendulums", Map.of("model.count", 12, "model.weight", 0.7));

            double[][] expected = romstack.simulate(full, SINE, TIMES);
            double[][] actual = romstack.simulate(romstack.load(fixture.toString(), Map.of()), SINE, TIMES);

            double size =
                    Arrays.stream(expected).flatMapToDouble(Arrays::stream).reduce(0, Math::hypot);
            for (int i = 0; i < TIMES.length; i++) {
                assertArrayEquals(expected[i], actual[i], 0.01 * size);
            }
        }
    }

    @Test
    void validationAvoidsTheTrainingInputOrWarns() {
        try (Romstack romstack = Romstack.start()) {
            Model cable = romstack.load("cable-mass", Map.of("model.nodes", 12));
            Map<String, Object> settings =
                    new HashMap<>(Map.of("reduce.order", 8, "reduce.input", "0.1 * sin(t)", "reduce.end", 30));
            Result proposed = romstack.reduce(cable, "pod", settings);
            assertTrue(proposed.passed());
            assertTrue(proposed.model() instanceof PolynomialSystem);
            assertTrue(proposed.warnings().stream().noneMatch(warning -> warning.contains("training input")));
            assertContains(proposed.json(), "\"validation_input\": \"0.06 * sin(", "\"inner_product\": \"energy\"");

            settings.put("validate.input", "sin(t) / 10");
            assertContains(
                    String.join("\n", romstack.reduce(cable, "pod", settings).warnings()), "is a training input");
        }
    }

    @Test
    void aDiscreteModelKeepsItsRecursion() {
        // The input never reaches the third state, so two modes are exact.
        LinearSystem model = Romstack.linear(
                        new double[][] {{0.5, 0, 0}, {1, -0.25, 0}, {0, 0, 0.9}},
                        new double[][] {{1}, {0}, {0}},
                        new double[][] {{0, 1, 1}})
                .withSampleTime(0.5);
        try (Romstack romstack = Romstack.start()) {
            Model reduced = romstack.reduce(model, "pod", Map.of("validate.enabled", false))
                    .model();
            double[][] y = romstack.simulate(reduced, (t, u) -> u[0] = 1, new double[] {0, 0.5, 1, 1.5});

            assertEquals(2, reduced.order());
            assertArrayEquals(
                    new double[] {0, 0, 1, 1.25},
                    Arrays.stream(y).mapToDouble(row -> row[0]).toArray(),
                    1e-12);
        }
    }

    private static ProbeJar pendulums() throws IOException {
        ProbeJar jar = new ProbeJar(Map.of(), Map.of())
                .header("Manifest-Version", "1.0")
                .header("Bundle-ManifestVersion", "2")
                .header("Bundle-SymbolicName", "pendulums")
                .header("Service-Component", "pendulums.xml")
                .importing("")
                .version("1.0.0")
                .entry("pendulums.xml", """
                        <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0" name="pendulums">
                          <implementation class="dev.romstack.embed.pendulums.Pendulums"/>
                          <service><provide interface="dev.romstack.api.ModelFactory"/></service>
                          <property name="romstack.id" value="pendulums"/>
                        </scr:component>
                        """);
        for (Class<?> type : Pendulums.class.getNestMembers()) {
            String name = type.getName().replace('.', '/') + ".class";
            try (InputStream bytes = Objects.requireNonNull(type.getResourceAsStream("/" + name))) {
                jar = jar.entry(name, bytes.readAllBytes());
            }
        }
        return jar;
    }
}
