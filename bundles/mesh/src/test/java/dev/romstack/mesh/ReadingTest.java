package dev.romstack.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.SnapshotSource;
import dev.romstack.testsupport.Checkout;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "'', false, false",
        "'', true, true",
        "LSB;label=32;scalar=64, true, false",
        "LSB;label=64;scalar=32, false, true",
        "MSB;label=64;scalar=64, true, true",
        "MSB;label=32;scalar=32, false, false",
        "unstated;label=32;scalar=64, true, false",
        "unstated;label=64;scalar=64, true, false",
        "unstated;label=64;scalar=32, false, true",
        "unstated;label=32;scalar=32, true, false"
    })
    void everyEncodingGivesTheVolumesAndValues(String arch, boolean compact, boolean zipped) {
        double[] values = IntStream.range(0, 6).mapToDouble(i -> 0.25 * i - 1).toArray();
        TestCase foam = new TestCase(folder, arch, compact, zipped).mesh(TestMesh.shapes());
        foam.scalars("1/p", values);

        assertArrayEquals(TestMesh.shapeVolumes(), TestCase.masses(foam.source("p")), 1e-14);
        assertArrayEquals(values, foam.values("p"));
        assertEquals(List.of(), foam.context.warnings());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "LSB;label=32;scalar=64"})
    void readsListsLongerThanAnyBuffer(String arch) {
        double[] lines = IntStream.rangeClosed(0, 40).asDoubleStream().toArray();
        double[] values = new Random(1).doubles(9 * 1600).toArray();
        TestCase foam = new TestCase(folder, arch, true, false).mesh(TestMesh.grid(lines, lines));

        assertArrayEquals(values, foam.field("0/T", "Tensor", 9, values).values("T"));
    }

    @Test
    void aWarpedFaceFarFromTheOriginBoundsTheBilinearVolume() {
        // Under z = 1 + xy on the unit square lies 5/4. The mesh has no internal face, so a binary list is empty.
        TestMesh warped = TestMesh.grid(new double[] {0, 1}, new double[] {0, 1})
                .moved(p -> new double[] {p[0] + 1e6, p[1], p[2] * (1 + p[0] * p[1])});
        TestCase foam = new TestCase(folder, "LSB", true, false).mesh(warped).scalars("0/p", 1);

        assertArrayEquals(new double[] {1.25}, TestCase.masses(foam.source("p")), 1e-10);
    }

    @Test
    void aSymmetricTensorHasTheNormOfTheFullOne() {
        TestCase foam = new TestCase(folder).mesh(TestMesh.row()).field("0/R", "SymmTensor", 6, new double[18]);

        double[] expected = {2, 4, 4, 2, 4, 2, 4, 8, 8, 4, 8, 4, 6, 12, 12, 6, 12, 6};
        assertArrayEquals(expected, TestCase.masses(foam.source("R")), 1e-14);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "internalField uniform (1 -2 .5);",
                "internalField nonuniform List<vector> 3{(1 -2 0.5)};",
                "internalField nonuniform ((1 -2 .5) (1. -2 5e-1)/* ) */(+1 -2 0.5// )\n));",
                "// internalField uniform (0 0 0);\nnote \"a ; \\\" // b\"; internalField\tuniform(1 -2 0.5) ;",
                "boundaryField { a { code #{ } \" #}; internalField 7; value $internalField; } }"
                        + "internalField uniform (1 -2 0.5);",
                "u 1; v -2; flow ($u ${v} 0.5); u 9; internalField uniform $flow;",
                "inlet { u 1; deep { all uniform ($u -2 0.5); } } internalField $:inlet.deep.all;",
                "#include \"include/start\"\n#includeIfPresent \"none\"\ninternalField uniform $flowVelocity;",
                "#includeEtc \"caseDicts/x\"\n#include \"$FOAM_CASE/0/include/start\"\n"
                        + "internalField uniform $flowVelocity;",
                "internalField uniform (1 -2 .5); boundaryField { #includeEtc \"x\"\n a { internalField 1; } }"
                        + "b #calc \"1\"; #remove b",
                "internalField nonuniform List<vector>\n#include \"<constant>/list\"\n;"
            })
    void readsFieldsAsPeopleWriteThem(String body) {
        TestCase foam = new TestCase(folder).mesh(TestMesh.row()).file("0/U", "volVectorField", body);
        foam.file("0/include/start", "dictionary", "flowVelocity (1 -2 0.5);\n#inputMode merge\n");
        foam.text("constant/list", "3((1 -2 0.5)(1 -2 0.5)(1 -2 0.5))");

        assertArrayEquals(new double[] {1, -2, 0.5, 1, -2, 0.5, 1, -2, 0.5}, foam.values("U"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "LSB;label=32;scalar=64", "unstated;label=64;scalar=32"})
    void aRepeatedListReplacesOneOfAnyLength(String arch) {
        TestCase foam = new TestCase(folder, arch, true, false).mesh(TestMesh.row());
        // In binary, these values hold the bytes of a quote, a brace and a semicolon.
        double syntax = arch.contains("scalar=32")
                ? Float.intBitsToFloat(0x3F3B7D22)
                : Double.longBitsToDouble(0x3FF00000003B7D22L);
        String odd = "nonuniform List<scalar> " + foam.numbers(1, new double[] {syntax, syntax}) + ";";
        String last = "internalField nonuniform List<scalar> " + foam.numbers(1, new double[] {4, 5, 6}) + ";";
        String boundary = "boundaryField { a { value " + odd + " } }\n";
        foam.file("0/p", "volScalarField", "internalField " + odd + boundary + last);
        foam.file("1/p", "volScalarField", last + boundary + "internalField uniform 7;");

        assertArrayEquals(new double[] {4, 5, 6, 7, 7, 7}, foam.values("p"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsTextAsWindowsSavesIt(String charset) throws IOException {
        TestCase foam = new TestCase(folder).mesh(TestMesh.row()).scalars("0/p", 1, 2, 3);
        for (Path file : List.of(folder.resolve("0/p"), folder.resolve("constant/polyMesh/faces"))) {
            String text = "\uFEFF// Größe\n" + Files.readString(file);
            Files.writeString(file, text.replace("\n", "\r\n"), Charset.forName(charset));
        }

        assertArrayEquals(new double[] {1, 2, 3}, foam.values("p"));
    }

    @Test
    void readsFortranExponentsAndIncludesALatin1Name() throws IOException {
        TestCase foam = new TestCase(folder).mesh(TestMesh.row());
        Files.writeString(folder.resolve("valeurs d'été"), "values 3(1.0D+00 0.25d1 0.3-100);");
        foam.file("0/p", "volScalarField", "#include \"../valeurs d'été\"\rinternalField nonuniform $values;");

        assertArrayEquals(new double[] {1, 2.5, 3e-101}, foam.values("p"));
    }

    @Test
    void leavesNonFiniteValuesToTheCallerAndNamesTheirFile() {
        TestCase foam = new TestCase(folder).mesh(TestMesh.row());
        foam.file("2/p", "volScalarField::Internal", "value nonuniform List<scalar> 3(-nan inf -inf);");

        assertArrayEquals(
                new double[] {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}, foam.values("p"));
        assertEquals(folder.resolve("2/p").toString(), foam.source("p").place(0));
    }

    @Test
    void theCavityHasTheValuesThatOpenFoamPrints() {
        TestCase cavity = new TestCase(Checkout.sharedData("openfoam-cavity"));
        DenseMatrix velocity = TestCase.all(cavity.source("U"));

        assertEquals(-0.2039496029, velocity.get(3 * 210, 0), 1e-10);
        assertEquals(-0.01565947862, velocity.get(3 * 210 + 1, 4), 1e-11);
        assertEquals(0.01561202399, TestCase.all(cavity.source("p")).get(210, 2), 1e-11);
        for (double volume : TestCase.masses(cavity.source("U"))) {
            assertEquals(0.005 * 0.005 * 0.01, volume, 1e-20);
        }
    }

    @Test
    void theAirfoilHasTheVolumeThatCheckMeshPrints() {
        SnapshotSource pressure = new TestCase(Checkout.sharedData("airfoil")).source("p");

        assertEquals(12_556, pressure.order());
        assertEquals(1.359881, Arrays.stream(TestCase.masses(pressure)).sum(), 5e-7);
    }
}
