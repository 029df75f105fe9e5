package dev.romstack.stokes.internal;

import static dev.romstack.testsupport.Messages.assertFails;

import dev.romstack.api.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            cells=1                             | cells must be at least 2
            cells=2000000000                    | 8000000000000000000 triangles; GiB; Lower the option cells
            mesh=a.msh                          | Leave one out
            viscosity=0                         | viscosity must be positive
            end=-1                              | end must be positive
            end=1e30                            | Give the option steps
            steps=0                             | steps must be between
            force_y=2 * z                       | force_y: ; column 5; unknown name 'z'
            force_x=sqrt(0.5 - t) * x           | force_x: ; not a number; (x, y) = (0.; t = 0.625
            force_x=1 / (t - 0.5)               | force_x: ; infinite at every point and t = 0.5
            initial_y=1 / x                     | initial_y: '1 / x' is infinite at (x, y) = (0, 0), t = 0
            velocity=top: (1 / (x - 0.5), 0)    | velocity on top: ; (x, y) = (0.5, 1)
            velocity=top: 1, 0                  | velocity: 'top: 1, 0'; Write it like
            velocity=(1, 0)                     | is not a group and two formulas
            velocity=top: (1, 0, 0)             | is not a group and two formulas
            velocity=lid: (1, 0)                | velocity: ; 'lid'; left, right, bottom, top
            outflow=out                         | outflow: ; 'out'; left, right, bottom, top
            forces=wing                         | forces: ; 'wing'; left, right, bottom, top
            no_slip=top; outflow=top            | 'top' already has a condition under no_slip; left, right
            velocity=[top: (1, 0), top: (2, 0)] | 'top' already has a condition under velocity
            outflow=top; forces=top             | passes freely through 'top'
            probes=(1.01, 0.5)                  | (1.01, 0.5) lies outside; x = 0 to 1
            probes=[0.5, 0.5]                   | '0.5' is not a point
            probes=(a, 0.5)                     | '(a, 0.5)' is not a point
            velocity=left: (y * (1 - y), 0)     | balance
            """)
    void isRefusedWithItsCause(String assignments, String parts) {
        assertFails(InputException.class, () -> Flows.last(("cells=4; " + assignments).split("; ")), parts.split("; "));
    }

    @Test
    void groupsMustSuitTheirConditions(@TempDir Path folder) throws IOException {
        String mesh = "mesh=" + Files.writeString(folder.resolve("box.msh"), Meshes.BOX);
        assertFails(
                InputException.class,
                () -> Flows.flow(mesh, "no_slip=walls", "velocity=lid: (1, 0)"),
                "'lid' shares the line at (1, 1) with 'walls'");
        assertFails(InputException.class, () -> Flows.flow(mesh, "outflow=plate"), "'plate' has lines inside");
    }
}
