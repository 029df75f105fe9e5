package dev.romstack.engine.input;

import static dev.romstack.testsupport.Messages.assertFails;

import dev.romstack.api.InputException;
import dev.romstack.api.InputSource;
import dev.romstack.api.LinearSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrequencyTableTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"frequency_Hz,force", "omega,u", "x,u\nHz,N", "Load spectrum"})
    void aSpectrumIsNotAnInput(String heading) throws IOException {
        Files.writeString(folder.resolve("u.csv"), heading + "\n0,1\n0.5,3\n1,2\n");
        LinearSystem model = LinearSystem.of(new DenseMatrix(1, 1), new DenseMatrix(1, 1), new DenseMatrix(1, 1));

        assertFails(
                InputException.class,
                () -> Experiments.of(model, List.of(new InputSource("u.csv", folder)), Optional.empty(), 3, text -> {}),
                "u.csv",
                "over frequency");
    }
}
