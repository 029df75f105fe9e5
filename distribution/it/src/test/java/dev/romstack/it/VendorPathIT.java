package dev.romstack.it;

import static dev.romstack.it.Romstack.BALANCE;
import static dev.romstack.it.Romstack.assertRefused;
import static dev.romstack.testsupport.Messages.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Generated projects, built apart from the checkout and from each other. */
class VendorPathIT {
    private static final String BOTH = " --plugins rod/target --plugins krylov/target ";

    @TempDir
    static Path folder;

    private static Romstack romstack;
    private static Maven maven;

    /** Each carries a Gson of its own, in a version that is neither the other's nor ours, and shows it in its summary. */
    @BeforeAll
    static void generateAndBuild() throws IOException {
        romstack = Archive.unpackInto(folder).in(folder);
        maven = Maven.withCacheIn(folder.resolve("cache"));
        build("model", "rod", "RodModel", "2.8.9");
        build("reducer", "krylov", "KrylovReducer", "2.10.1");
    }

    @AfterAll
    static void closeMaven() throws IOException {
        maven.close();
    }

    private static void build(String kind, String id, String className, String gson) throws IOException {
        romstack.run("plugin new {} --kind {} --id {}", id, kind, id).successfulOutput();
        edit(
                folder.resolve(id + "/pom.xml"),
                "<dependencies>",
                "$0<dependency><groupId>com.google.code.gson</groupId><artifactId>gson</artifactId><version>" + gson
                        + "</version></dependency>");
        edit(
                folder.resolve(id + "/src/main/java/com/example/plugin/" + className + ".java"),
                "summary\\(\\) \\{\\s+return ",
                "$0 \"gson \" + version() + \" \" + ");
        edit(folder.resolve(id + "/src/main/java/com/example/plugin/" + className + ".java"), "}\\s*$", """
                static Object version() {
                    try {
                        return com.google.gson.internal.GsonBuildConfig.class.getField("VERSION").get(null);
                    } catch (ReflectiveOperationException e) {
                        throw new IllegalStateException(e);
                    }
                }}
                """);
        maven.run(folder.resolve(id), "package");
    }

    private static void edit(Path file, String pattern, String replacement) throws IOException {
        Files.writeString(file, Files.readString(file).replaceFirst(pattern, replacement));
    }

    @Test
    void privateDependenciesMayClash() {
        assertContains(romstack.run("list" + BOTH).successfulOutput(), "gson 2.8.9 Heat", "gson 2.10.1 Krylov");
    }

    @Test
    void theModelWorksWithOurReducer() {
        JsonObject rom = Romstack.rom(romstack.json("reduce rod" + BALANCE + "--order 4 --out out" + BOTH));
        // A unit flux gives the rod the mean temperature 1/2.
        assertEquals(0.5, rom.get("hinf_norm").getAsDouble(), 1e-9);
        assertTrue(Romstack.hinf(rom) <= rom.get("error_bound").getAsDouble());
    }

    @ParameterizedTest
    @CsvSource({"rod", "convection-diffusion-2d --set model.nodes=11"})
    void theReducerWorksWithTheirModelAndOurs(String model) {
        JsonObject rom = Romstack.rom(romstack.json("reduce " + model + " --method krylov --order 8 --out out" + BOTH));
        assertEquals("1.0.0", rom.get("version").getAsString());
        assertTrue(rom.getAsJsonObject("errors").get("hinf_relative").getAsDouble() < 1e-2, rom::toString);
    }

    @Test
    void addAndRemoveManageTheUsersOwnFolder() {
        Romstack user =
                romstack.with("ROMSTACK_USER_DIR", folder.resolve("some user").toString());
        user.run("plugin add rod/target/rod-1.0.0.jar").successfulOutput();
        assertContains(user.run("describe rod").successfulOutput(), "model.conductivity");

        assertRefused(user.run("plugin add rod/pom.xml"), "not a complete jar");
        assertRefused(user.run("plugin remove balanced-truncation"), "was not added with 'plugin add'");
        assertRefused(user.run("plugin remove rot"), "rod@1.0.0");
        assertContains(user.run("plugin remove rod").successfulOutput(), "model rod 1.0.0");
        assertFalse(user.run("list").successfulOutput().contains("rod "));
    }

    @ParameterizedTest
    @CsvSource({"closure, ridge, reduce.closure.ridge", "integrator, my-integrator, solvers.integrator.steps"})
    void theOtherKindsBuildAsGenerated(String kind, String id, String option) {
        romstack.run("plugin new {} --kind {} --id {}", kind + " project", kind, id)
                .successfulOutput();
        maven.run(folder.resolve(kind + " project"), "package");
        assertContains(
                romstack.run("describe {} --plugins {}", id, kind + " project/target")
                        .successfulOutput(),
                option);
    }

    @Test
    void aProjectIsNeverWrittenOverOrMisnamed() {
        assertRefused(romstack.run("plugin new rod --kind model --id other"), "is not empty");
        assertRefused(romstack.run("plugin new x --kind modle --id other"), "Did you mean 'model'?");
        assertRefused(romstack.run("plugin new x --kind model --id My_Model"), "lower-case");
        assertFalse(Files.exists(folder.resolve("x")));
    }
}
