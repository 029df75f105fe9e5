package dev.romstack.mesh;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DamageTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            internalField nonuniform List<scalar> 4(1 2 3 4);    | 4 values, but the mesh has 3 cells
            internalField nonuniform 999999999999{0};            | 999999999999 values
            internalField nonuniform 3(1 2);                     | ends after 2 of 3
            internalField nonuniform 3(1 2 3 4);                 | does not end after its 3
            internalField nonuniform 3(1 2,5 3);                 | found '2,5'
            internalField nonuniform 3(1 2f 3);                  | found '2f'
            internalField nonuniform 3(1 2 3                     | ends too soon
            internalField uniform 1 000;                         | expected ';'
            internalField 1;                                     | expected 'uniform' or 'nonuniform'
            internalField uniform $p0;                           | '$p0' is not defined
            internalField uniform #calc "1+1";                   | '#calc' needs OpenFOAM
            a $a; internalField $a;                              | refers to itself
            `#include "absent"`                                  | 'absent' is missing
            `#include "p"`                                       | refers to itself
            dimensions [0 0 0] internalField uniform 1;          | no semicolon
            internalField uniform 1; #default internalField 2;   | '#default' needs OpenFOAM
            internalField uniform 1; internalField uniform $p0;  | '$p0' is not defined
            dimensions [0 0 0];                                  | no internalField
            /* internalField uniform 1;                          | closing */ is missing
            """)
    void aFaultyFieldIsRefusedWithItsLine(String body, String message) {
        TestCase foam = new TestCase(folder).mesh(TestMesh.row()).file("0/p", "volScalarField", body);

        assertFails(InputException.class, () -> foam.values("p"), folder.resolve("0/p") + ", line 3", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            points    | 2000000000((0 0 0))         | more than the file can hold
            points    | 1((0 0 0))                  | does not exist
            faces     | 1(2000000000{0})            | more than the file can hold
            faces     | 1(2(0 1))                   | fewer than 3 points
            owner     | 2(0 0)                      | 16 faces, 2 owners
            owner     | 16{2000000000}              | names cell 2000000000
            neighbour | 2(1 -1)                     | found '-1'
            neighbour | 2(2 1)                      | is not closed
            """)
    void aFaultyMeshIsRefused(String file, String body, String message) {
        TestCase foam = new TestCase(folder).mesh(TestMesh.row()).scalars("0/p", 1, 2, 3);
        foam.file("constant/polyMesh/" + file, "list", body);

        assertFails(InputException.class, () -> foam.source("p"), "polyMesh", message);
    }

    @Test
    void refusesAMirroredMesh() {
        TestMesh mirrored = TestMesh.row().moved(p -> new double[] {-p[0], p[1], p[2]});
        TestCase foam = new TestCase(folder).mesh(mirrored).scalars("0/p", 1, 2, 3);

        assertFails(InputException.class, () -> foam.source("p"), "cell 0", "volume -2.0", "checkMesh");
    }

    @Test
    void refusesAFieldThatChangesItsKind() {
        TestCase foam = new TestCase(folder).mesh(TestMesh.row()).scalars("0/p", 1, 2, 3);
        foam.field("1/p", "Vector", 3, new double[9]);

        assertFails(InputException.class, () -> foam.source("p"), "volVectorField", "unlike");
    }

    @ParameterizedTest
    @CsvSource({"scalar=32, arch", "scalar=128, foamFormatConvert"})
    void refusesAWrongArchitecture(String claim, String remedy) throws IOException {
        TestCase foam = new TestCase(folder, "LSB;label=32;scalar=64", true, false).mesh(TestMesh.row());
        foam.scalars("0/p", 0.1, 0.2, 0.3).edit("0/p", text -> text.replace("scalar=64", claim));

        assertFails(InputException.class, () -> foam.values("p"), remedy);
    }

    @Test
    void checksTheChecksumOfAZippedField() throws IOException {
        TestCase foam = new TestCase(folder, "", false, true).mesh(TestMesh.row());
        foam.scalars("0/p", 1, 2, 3).edit("0/p.gz", bytes -> bytes.substring(0, bytes.length() - 8) + "12345678");

        assertFails(InputException.class, () -> foam.values("p"), "p.gz", "damaged");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "LSB;label=32;scalar=64"})
    void randomDamageIsReadOrRefusedButNeverCrashes(String arch) throws IOException {
        TestCase foam = new TestCase(folder, arch, !arch.isEmpty(), false).mesh(TestMesh.row());
        foam.scalars("0/p", 1, 2, 3);
        Random random = new Random(5);
        int refused = 0;
        for (int trial = 0; trial < 200; trial++) {
            String name = List.of("points", "faces", "owner", "neighbour", "../../0/p")
                    .get(trial % 5);
            Path file = folder.resolve("constant/polyMesh").resolve(name);
            byte[] sound = Files.readAllBytes(file);
            int place = random.nextInt(sound.length);
            byte[] damaged = Arrays.copyOf(sound, random.nextInt(4) == 0 ? place + 1 : sound.length);
            damaged[place] = (byte) "09(){};\"$#/-\0\u00ff".charAt(random.nextInt(14));
            Files.write(file, damaged);
            try {
                assertEquals(3, foam.values("p").length);
            } catch (InputException e) {
                assertContains(String.valueOf(e.getMessage()), folder.toString());
                refused++;
            }
            Files.write(file, sound);
        }
        assertTrue(refused > 80, "refused only " + refused);
    }
}
